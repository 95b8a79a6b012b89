package nightjar.gpu;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import nightjar.compute.DeviceFailure;
import nightjar.compute.Job;
import nightjar.compute.Refusal;
import nightjar.image.Shape;
import nightjar.method.Method;

/**
 * What the {@code device} key means. Compiling the kernels is slow, so a device that has passed its
 * self-check stays open for later runs; it holds no buffers between them.
 */
public final class Devices {
  /** Those of this machine. No library is loaded until one is asked for. */
  public static final Devices INSTALLED = new Devices(Api::find);

  private final Function<Api, List<Card>> finder;
  private final Map<Api, List<Card>> found = new EnumMap<>(Api.class);
  private final Map<Card, Checked> checked = new HashMap<>();
  private final Map<Object, DeviceFailure> failures = new HashMap<>();

  /** An open device, and its agreement with the CPU in dB. */
  record Checked(Card card, Device device, double agreement) {}

  Devices(Function<Api, List<Card>> finder) {
    this.finder = finder;
  }

  /**
   * Where a run of a method will be computed. Refuses if {@code cuda} or {@code opencl} is absent.
   *
   * @param choice cpu, gpu, cuda or opencl
   */
  public Place choose(String choice, Method method, Job job) {
    if (choice.equals("cpu")) {
      return Place.CPU;
    }
    List<String> reasons = new ArrayList<>();
    Optional<Checked> best;
    if (choice.equals("gpu")) {
      best = method.accelerated() ? bestGpu(reasons) : Optional.empty();
    } else {
      Api api = Api.valueOf(choice.toUpperCase(Locale.ROOT));
      best = best(api, false, reasons);
      if (best.isEmpty()) {
        throw new Refusal(String.join(" ", reasons) + " Put that right, or use device=cpu.");
      }
    }
    if (!method.accelerated()) {
      job.notice("This method has no GPU kernels, so it runs on the CPU.");
      return Place.CPU;
    }
    if (best.isEmpty()) {
      job.notice("No GPU can be used, so the CPU computes. " + String.join(" ", reasons));
    }
    return best.<Place>map(one -> new OnDevice(one, job)).orElse(Place.CPU);
  }

  /** The CPU or a device, for one job. */
  public interface Place {
    Place CPU = new Place() {};

    /** The heap that it takes besides a method's own. */
    default long workingBytes(Shape frame) {
      return 0;
    }

    /** Does the job's work there. */
    default <T> T run(Supplier<T> work) {
      return work.get();
    }
  }

  private record OnDevice(Checked checked, Job job) implements Place {
    /** Where the CPU streams rows, a frame is held whole on its way up and on its way down. */
    @Override
    public long workingBytes(Shape frame) {
      return 2 * frame.bytes();
    }

    @Override
    public <T> T run(Supplier<T> work) {
      List<T> result = new ArrayList<>();
      try (Session session = new Session(checked.device(), this::tell)) {
        job.accelerate(session, () -> result.add(work.get()));
      }
      return result.get(0);
    }

    private void tell(DeviceFailure failure) {
      job.notice(
          checked.card().title()
              + " stopped: "
              + failure.getMessage()
              + ". The run goes on on the CPU, and nothing is lost.");
    }
  }

  /** An interface's devices, the best first. Throws a failure that says why there are none. */
  synchronized List<Card> cards(Api api) {
    return remembered(
        api, found, one -> finder.apply(one).stream().sorted(Card.BEST_FIRST).toList());
  }

  /** Opens and checks a device, unless that has been done. Throws a failure if it is unfit. */
  synchronized Checked open(Card card) {
    return remembered(card, checked, Devices::check);
  }

  private Optional<Checked> bestGpu(List<String> reasons) {
    return best(Api.CUDA, true, reasons).or(() -> best(Api.OPENCL, true, reasons));
  }

  private Optional<Checked> best(Api api, boolean onlyGpus, List<String> reasons) {
    List<Card> cards = List.of();
    try {
      cards = cards(api);
    } catch (DeviceFailure e) {
      reasons.add(unusable(api.title(), e));
    }
    for (Card card : cards) {
      if (onlyGpus && card.kind() == Card.Kind.NOT_A_GPU) {
        reasons.add(card.title() + " is not a GPU.");
        continue;
      }
      try {
        return Optional.of(open(card));
      } catch (DeviceFailure e) {
        reasons.add(unusable(card.title(), e));
      }
    }
    return Optional.empty();
  }

  static String unusable(String title, DeviceFailure failure) {
    return title + " cannot be used: " + failure.getMessage() + ".";
  }

  /** A failure is remembered too, unless it is a lack of memory, which may pass. */
  private <K, V> V remembered(K key, Map<K, V> known, Function<K, V> maker) {
    DeviceFailure earlier = failures.get(key);
    if (earlier != null) {
      throw earlier;
    }
    try {
      return known.computeIfAbsent(key, maker);
    } catch (DeviceFailure e) {
      if (!e.isOutOfMemory()) {
        failures.put(key, e);
      }
      throw e;
    }
  }

  private static Checked check(Card card) {
    Device device = card.opener().get();
    try {
      return new Checked(card, device, SelfCheck.agreement(device));
    } catch (RuntimeException e) {
      try (device) {
        throw e;
      }
    }
  }
}
