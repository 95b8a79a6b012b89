package nightjar.image;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntConsumer;
import nightjar.compute.Buffers;
import nightjar.compute.Job;
import nightjar.compute.Rows;
import nightjar.image.Frame.Input;
import nightjar.image.Kernel.Launch;
import nightjar.image.Stage.RowMaker;
import org.jspecify.annotations.Nullable;

/**
 * Where frames are computed. Its planes are on loan, and must not be read after it is closed. If
 * the job has a device, stages that have a {@link Kernel} are computed there.
 */
public final class Workspace implements AutoCloseable {
  private final Job job;
  private final Buffers buffers = new Buffers();
  private final @Nullable Offload offload;

  public Workspace(Job job) {
    this.job = job;
    offload = job.accelerator().map(device -> new Offload(device, this)).orElse(null);
  }

  public Job job() {
    return job;
  }

  /** Planes that hold whatever their last user left. */
  public Planes planes(Shape shape) {
    return new Planes(shape, buffers);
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
   * Fills planes on the job's device, for work that is no stage on the CPU. Says whether there is a
   * device; if not, nothing is done.
   */
  public boolean launch(Launch... launches) {
    if (offload != null) {
      offload.run(List.of(launches));
    }
    return offload != null;
  }

  private boolean launched(Frame frame, Planes target) {
    List<Kernel> kernels =
        offload != null && frame instanceof Stage stage ? stage.kernels() : List.of();
    return !kernels.isEmpty() && launch(new Launch(target, kernels));
  }

  private Planes make(Frame frame, Planes target, Function<Band, IntConsumer> reader) {
    target.settle();
    Stage stage =
        frame instanceof Stage made
            ? made
            : new Pointwise(frame.shape().channels(), Workspace::copy, frame);
    pass(stage.shape(), 0, stage.inputs())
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
    pass(inputs[0].frame().shape(), runUp, List.of(inputs)).run(job, reader);
  }

  /**
   * A scan in {@code count} numbered bands that are the same for any number of threads, for a
   * reader that sums down the columns.
   */
  public void scanSlabs(int count, BiFunction<Integer, Band, IntConsumer> reader, Input... inputs) {
    pass(inputs[0].frame().shape(), 0, List.of(inputs)).runSlabs(count, job, reader);
  }

  @Override
  public void close() {
    if (offload != null) {
      offload.close();
    }
    buffers.close();
  }

  boolean lent(Planes planes) {
    return planes.isFrom(buffers);
  }

  private Pass pass(Shape shape, int runUp, List<Input> inputs) {
    return new Pass(
        shape, runUp, inputs, offload == null ? new IdentityHashMap<>() : offload.prepare(inputs));
  }

  private static void copy(float[][][] in, float[][] out, int n) {
    for (int c = 0; c < out.length; c++) {
      Rows.copy(in[0][c], out[c], n);
    }
  }
}
