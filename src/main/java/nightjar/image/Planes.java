package nightjar.image;

import nightjar.compute.Buffers;
import nightjar.compute.Rows;

/** A frame held in memory, each row of each channel in an array of its own. */
public final class Planes implements Frame, Window {
  private final Shape shape;
  private final float[][][] rows;

  /** Planes of zeros that live as long as they are referred to. See also {@link Workspace}. */
  public Planes(Shape shape) {
    this.shape = shape;
    rows = Buffers.allocate(shape.height(), shape.channels(), shape.width());
  }

  Planes(Shape shape, Buffers buffers) {
    this.shape = shape;
    rows = buffers.block(shape.height(), shape.channels(), shape.width());
  }

  @Override
  public Shape shape() {
    return shape;
  }

  /** The planes' own rows: whoever made the planes writes through them. */
  @Override
  public float[][] at(int y) {
    return rows[Rows.mirror(y, rows.length)];
  }
}
