package nightjar.image;

import java.util.List;

/**
 * A frame that is made row by row from a few neighbouring rows of other frames of the same size.
 *
 * <p>Building a stage computes nothing. When a {@link Workspace} stores or scans the last of a
 * chain, all its stages run together over bands of rows that stay in cache. A stage that several
 * others read is computed once in such a pass, but again in every later pass: store it if that
 * costs more than its memory.
 */
public abstract non-sealed class Stage implements Frame {
  private final Shape shape;
  private final List<Input> inputs;

  protected Stage(Shape shape, Input... inputs) {
    this.shape = shape;
    this.inputs = List.of(inputs);
  }

  @Override
  public final Shape shape() {
    return shape;
  }

  final List<Input> inputs() {
    return inputs;
  }

  /**
   * The kernels that make this stage on a device, run in order on the same output. With none, the
   * CPU makes it.
   */
  protected List<Kernel> kernels() {
    return List.of();
  }

  /**
   * Begins one band, on one thread. The maker is asked for consecutive rows, downwards, and may
   * carry work from one to the next. A row must not depend on where its band began, or the result
   * would depend on the number of threads.
   */
  protected abstract RowMaker start(Band band);

  /** Makes the rows of a stage. */
  @FunctionalInterface
  public interface RowMaker {
    /** Writes row {@code y} of each channel. */
    void make(int y, float[][] out);
  }
}
