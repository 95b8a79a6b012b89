package nightjar.image;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import nightjar.compute.Accelerator;
import nightjar.compute.Accelerator.Buffer;
import nightjar.compute.Buffers;
import nightjar.image.Frame.Input;
import nightjar.image.Kernel.Launch;

/**
 * Runs a workspace's stages on a device, a whole frame at a time.
 *
 * <p>As in a {@link Pass}, a stage is computed once in each {@link #run}; its buffer goes back when
 * its last reader has run. A stage with no kernel is stored by the CPU and uploaded.
 */
final class Offload implements AutoCloseable {
  private final Accelerator device;
  private final Workspace work;

  /** Stages that read no frame, such as the input. They cannot change, so go up only once. */
  private final IdentityHashMap<Frame, Buffer> sources = new IdentityHashMap<>();

  private final List<Planes> residents = new ArrayList<>();

  Offload(Accelerator device, Workspace work) {
    this.device = device;
    this.work = work;
  }

  /** Fills each target in turn. Those on loan from the workspace stay on the device. */
  void run(List<Launch> launches) {
    Evaluation evaluation = new Evaluation();
    launches.forEach(launch -> evaluation.count(launch.kernels()));
    for (Launch launch : launches) {
      Planes target = launch.target();
      target.reside(device, evaluation.compute(target.shape(), launch.kernels()));
      if (work.lent(target)) {
        residents.add(target);
      } else {
        target.settle();
      }
    }
  }

  /** Computes those stages with a kernel that the CPU would meet first in reading the inputs. */
  IdentityHashMap<Frame, Planes> prepare(List<Input> inputs) {
    IdentityHashMap<Frame, Planes> ready = new IdentityHashMap<>();
    List<Launch> launches = new ArrayList<>();
    List<Stage> seen = new ArrayList<>();
    List<Input> waiting = new ArrayList<>(inputs);
    for (int i = 0; i < waiting.size(); i++) {
      if (waiting.get(i).frame() instanceof Stage stage && !seen.contains(stage)) {
        seen.add(stage);
        List<Kernel> kernels = stage.kernels();
        if (kernels.isEmpty()) {
          waiting.addAll(stage.inputs());
        } else {
          Planes planes = work.planes(stage.shape());
          ready.put(stage, planes);
          launches.add(new Launch(planes, kernels));
        }
      }
    }
    run(launches);
    return ready;
  }

  @Override
  public void close() {
    sources.values().forEach(device::release);
    sources.clear();
    residents.forEach(Planes::dropCopy);
    residents.clear();
  }

  private Buffer take(Shape shape) {
    return device.take(shape.pixels() * shape.channels());
  }

  private Buffer upload(Frame frame) {
    try (Buffers rows = new Buffers()) {
      Planes planes =
          frame instanceof Planes stored
              ? stored
              : work.store(frame, new Planes(frame.shape(), rows));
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
        work.job().checkCancelled();
        device.launch(kernel.name(), Math.toIntExact(shape.pixels()), arguments);
        kernel.frames().forEach(this::finishReading);
      }
      return Objects.requireNonNull(out);
    }

    private Buffer read(Frame frame) {
      Buffer buffer = frame instanceof Planes planes ? planes.copyOn(device) : sources.get(frame);
      buffer = buffer == null ? live.get(frame) : buffer;
      if (buffer == null) {
        List<Kernel> kernels = kernelsOf.getOrDefault(frame, List.of());
        buffer = kernels.isEmpty() ? upload(frame) : compute(frame.shape(), kernels);
        boolean source =
            kernels.isEmpty() && frame instanceof Stage stage && stage.inputs().isEmpty();
        (source ? sources : live).put(frame, buffer);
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
