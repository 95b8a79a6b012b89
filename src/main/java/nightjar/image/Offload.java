package nightjar.image;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import nightjar.compute.Accelerator;
import nightjar.compute.Accelerator.Buffer;
import nightjar.compute.Job;
import nightjar.image.Kernel.Launch;
import org.jspecify.annotations.Nullable;

/**
 * Runs stages on a device, a whole frame at a time, for one call of {@link Workspace#onDevice}.
 *
 * <p>As in a {@link Pass}, a stage is computed once in each {@link #run}; its buffer goes back when
 * its last reader has run. A stage with no kernel is stored by the CPU and uploaded.
 */
final class Offload implements AutoCloseable {
  private final Accelerator device;
  private final Job job;

  /** The frames that cannot change meanwhile, such as the input. They go up only once. */
  private final IdentityHashMap<Frame, Buffer> sources = new IdentityHashMap<>();

  /** The planes that the device's workspaces have lent, each with its lender. */
  private final IdentityHashMap<Planes, Workspace> lent = new IdentityHashMap<>();

  /**
   * The planes whose buffers a {@link Resident} keeps. Weak, since the heap may not hold them all.
   */
  private final Map<Planes, Buffer> residents = new WeakHashMap<>();

  /** The buffers that go back at the end. */
  private final List<Buffer> expiring = new ArrayList<>();

  Offload(Accelerator device, Job job) {
    this.device = device;
    this.job = job;
  }

  void lend(Planes planes, Workspace lender) {
    lent.put(planes, lender);
  }

  void recall(Workspace lender) {
    for (Planes planes : List.copyOf(lent.keySet())) {
      if (lender.equals(lent.get(planes))) {
        lent.remove(planes);
        planes.dropCopy();
      }
    }
  }

  /** Lets kernels read planes from a buffer that is someone else's. */
  void borrow(Planes planes, Buffer buffer) {
    residents.put(planes, buffer);
  }

  void releaseAtTheEnd(Buffer buffer) {
    expiring.add(buffer);
  }

  /** What makes a frame on the device: a stage's kernels, or a copy of planes that are there. */
  List<Kernel> kernels(Frame frame) {
    if (frame instanceof Stage stage) {
      return stage.kernels();
    }
    return held(frame) == null ? List.of() : List.of(Kernel.of("scaled", frame).with(1));
  }

  /** Fills each target in turn. Those that were lent here stay on the device. */
  void run(List<Launch> launches) {
    Evaluation evaluation = new Evaluation();
    launches.forEach(launch -> evaluation.count(launch.kernels()));
    for (Launch launch : launches) {
      Planes target = launch.target();
      target.reside(device, evaluation.compute(target.shape(), launch.kernels()));
      if (!lent.containsKey(target)) {
        target.settle();
      }
    }
  }

  @Override
  public void close() {
    expiring.forEach(device::release);
  }

  private @Nullable Buffer held(Frame frame) {
    Buffer own = frame instanceof Planes planes ? planes.copyOn(device) : null;
    return own != null ? own : sources.getOrDefault(frame, residents.get(frame));
  }

  private Buffer take(Shape shape) {
    return device.take(shape.pixels() * shape.channels());
  }

  Buffer upload(Frame frame) {
    try (Workspace cpu = new Workspace(job)) {
      Planes planes = cpu.store(frame);
      Buffer buffer = take(frame.shape());
      planes.upload(device, buffer);
      return buffer;
    }
  }

  private static List<Object> arguments(Buffer buffer, Shape shape) {
    return List.of(buffer, shape.width(), shape.height(), shape.channels());
  }

  /** One walk over a graph. */
  private final class Evaluation {
    private final IdentityHashMap<Frame, List<Kernel>> kernelsOf = new IdentityHashMap<>();
    private final IdentityHashMap<Frame, Integer> readers = new IdentityHashMap<>();
    private final IdentityHashMap<Frame, Buffer> live = new IdentityHashMap<>();

    void count(List<Kernel> kernels) {
      for (Kernel kernel : kernels) {
        for (Frame frame : kernel.frames()) {
          if (readers.merge(frame, 1, Integer::sum) == 1 && frame instanceof Stage stage) {
            List<Kernel> own = stage.kernels();
            kernelsOf.put(stage, own);
            count(own);
          }
        }
      }
    }

    Buffer compute(Shape shape, List<Kernel> kernels) {
      Buffer out = null;
      for (Kernel kernel : kernels) {
        List<Object> arguments = new ArrayList<>();
        kernel.frames().forEach(frame -> arguments.addAll(arguments(read(frame), frame.shape())));
        kernel.scalars().forEach(arguments::add);
        // Taken late, so that it can be one that the making of the inputs has handed back.
        out = out == null ? take(shape) : out;
        arguments.addAll(0, arguments(out, shape));
        job.checkCancelled();
        device.launch(kernel.name(), Math.toIntExact(shape.pixels()), arguments);
        kernel.frames().forEach(this::finishReading);
      }
      return Objects.requireNonNull(out);
    }

    private Buffer read(Frame frame) {
      Buffer buffer = live.getOrDefault(frame, held(frame));
      if (buffer == null) {
        List<Kernel> kernels = kernelsOf.getOrDefault(frame, List.of());
        buffer = kernels.isEmpty() ? upload(frame) : compute(frame.shape(), kernels);
        boolean source =
            frame instanceof Stage stage
                ? kernels.isEmpty() && stage.inputs().isEmpty()
                : !lent.containsKey(frame);
        (source ? sources : live).put(frame, buffer);
        if (source) {
          releaseAtTheEnd(buffer);
        }
      }
      return buffer;
    }

    private void finishReading(Frame frame) {
      if (readers.merge(frame, -1, Integer::sum) == 0) {
        Buffer buffer = live.remove(frame);
        if (buffer != null) {
          device.release(buffer);
        }
      }
    }
  }
}
