package nightjar.image;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntConsumer;
import nightjar.compute.Accelerator;
import nightjar.compute.Buffers;
import nightjar.compute.DeviceFailure;
import nightjar.compute.Job;
import nightjar.compute.Rows;
import nightjar.image.Frame.Input;
import nightjar.image.Kernel.Launch;
import nightjar.image.Stage.RowMaker;
import org.jspecify.annotations.Nullable;

/** Where frames are computed. Its planes are on loan, and must not be read after it is closed. */
public final class Workspace implements AutoCloseable {
  private final Job job;
  private final Buffers buffers = new Buffers();
  private final @Nullable Offload offload;

  public Workspace(Job job) {
    this(job, null);
  }

  private Workspace(Job job, @Nullable Offload offload) {
    this.job = job;
    this.offload = offload;
  }

  /** A workspace that computes where this one does, and is closed before it. */
  public Workspace another() {
    return new Workspace(job, offload);
  }

  /**
   * The frame that {@code maker} gives. If the job has a device, the maker gets a workspace that
   * stores stages there if they have a {@link Kernel}, and the frame comes back stored.
   *
   * <p>If the device fails, the maker is called again for the CPU. It must use its workspace from
   * one thread, and change no planes that it was given. Within another maker, the frame stays on
   * the device.
   */
  public Frame onDevice(Function<Workspace, Frame> maker) {
    return estimateOnDevice(
        work -> {
          Frame frame = maker.apply(work);
          return equals(work) ? frame : work.store(frame, planes(frame.shape()));
        });
  }

  /** As {@link #onDevice}, for a result that refers to no frame. */
  public <T> T estimateOnDevice(Function<Workspace, T> estimator) {
    Optional<Accelerator> device = job.accelerator();
    if (device.isPresent() && offload == null) {
      try (Offload scope = new Offload(device.get(), job);
          Workspace work = new Workspace(job, scope)) {
        return estimator.apply(work);
      } catch (DeviceFailure e) {
        job.abandon(e);
      }
    }
    return estimator.apply(this);
  }

  /** Whether this workspace computes on a device. */
  public boolean hasDevice() {
    return offload != null;
  }

  Optional<Offload> offload() {
    return Optional.ofNullable(offload);
  }

  public Job job() {
    return job;
  }

  /** Planes that hold whatever their last user left. */
  public Planes planes(Shape shape) {
    Planes planes = new Planes(shape, buffers);
    if (offload != null) {
      offload.lend(planes, this);
    }
    return planes;
  }

  /** The frame in memory: itself if it is stored already. */
  public Planes store(Frame frame) {
    return frame instanceof Planes planes ? planes : store(frame, planes(frame.shape()));
  }

  /** Computes a frame into {@code target}, which the frame must not read, and returns that. */
  public Planes store(Frame frame, Planes target) {
    return launched(frame, target) ? target : make(frame, target, band -> y -> {});
  }

  /** The same, with a reader as in {@link #scan} that sees each stored row while it is in cache. */
  public Planes store(Frame frame, Planes target, Function<Band, IntConsumer> reader) {
    if (!launched(frame, target)) {
      return make(frame, target, reader);
    }
    scan(reader, target.here());
    return target;
  }

  /**
   * Fills planes on the device, for work that is a scan on the CPU. A kernel may read what its
   * target held before. Says whether this workspace has a device; if not, nothing is done.
   */
  public boolean launch(Launch... launches) {
    if (offload != null) {
      offload.run(List.of(launches));
    }
    return offload != null;
  }

  private boolean launched(Frame frame, Planes target) {
    List<Kernel> kernels = offload == null ? List.of() : offload.kernels(frame);
    return !kernels.isEmpty() && launch(new Launch(target, kernels));
  }

  private Planes make(Frame frame, Planes target, Function<Band, IntConsumer> reader) {
    target.settle();
    Stage stage =
        frame instanceof Stage made
            ? made
            : new Pointwise(frame.shape().channels(), Workspace::copy, frame);
    new Pass(stage.shape(), 0, stage.inputs())
        .run(
            job,
            band -> {
              RowMaker maker = stage.start(band);
              IntConsumer make = y -> maker.make(y, target.at(y));
              return make.andThen(reader.apply(band));
            });
    return target;
  }

  /**
   * Reads frames of one size without storing them. Each band gets a reader of its own, which is
   * called with each of the band's rows. To sum over a frame, keep one sum per row and add those up
   * afterwards, so that the total does not depend on the bands.
   */
  public void scan(Function<Band, IntConsumer> reader, Input... inputs) {
    scan(0, reader, inputs);
  }

  /** A scan whose readers are also called with up to {@code runUp} rows before their band's own. */
  public void scan(int runUp, Function<Band, IntConsumer> reader, Input... inputs) {
    new Pass(inputs[0].frame().shape(), runUp, List.of(inputs)).run(job, reader);
  }

  /**
   * A scan in {@code count} numbered bands that are the same for any number of threads, for a
   * reader that sums down the columns.
   */
  public void scanSlabs(int count, BiFunction<Integer, Band, IntConsumer> reader, Input... inputs) {
    new Pass(inputs[0].frame().shape(), 0, List.of(inputs)).runSlabs(count, job, reader);
  }

  @Override
  public void close() {
    if (offload != null) {
      offload.recall(this);
    }
    buffers.close();
  }

  private static void copy(float[][][] in, float[][] out, int n) {
    for (int c = 0; c < out.length; c++) {
      Rows.copy(in[0][c], out[c], n);
    }
  }
}
