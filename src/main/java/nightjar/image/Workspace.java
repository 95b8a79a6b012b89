package nightjar.image;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntConsumer;
import nightjar.compute.Buffers;
import nightjar.compute.Job;
import nightjar.compute.Rows;
import nightjar.image.Frame.Input;
import nightjar.image.Stage.RowMaker;

/** Where frames are computed. Its planes are on loan, and must not be read after it is closed. */
public final class Workspace implements AutoCloseable {
  private final Job job;
  private final Buffers buffers = new Buffers();

  public Workspace(Job job) {
    this.job = job;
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
    return store(frame, target, band -> y -> {});
  }

  /** The same, with a reader as in {@link #scan} that sees each stored row while it is in cache. */
  public Planes store(Frame frame, Planes target, Function<Band, IntConsumer> reader) {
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
    buffers.close();
  }

  private static void copy(float[][][] in, float[][] out, int n) {
    for (int c = 0; c < out.length; c++) {
      Rows.copy(in[0][c], out[c], n);
    }
  }
}
