package nightjar.image;

import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.ARGBType;
import net.imglib2.type.numeric.RealType;

/** The general way to samples: any ImgLib2 image of any real type, through a random access. */
final class AccessSamples implements Samples {
  private final RandomAccessibleInterval<?> image;
  private final long[] corner;
  private final int across;
  private final int down;
  private final int width;
  private final int shift;

  /** The plane whose first pixel is at {@code corner}; for packed pixels, the byte at that bit. */
  AccessSamples(RandomAccessibleInterval<?> image, Axes axes, long[] corner, int shift) {
    this.image = image;
    this.corner = corner.clone();
    this.across = axes.dimension('X');
    this.down = axes.dimension('Y');
    this.width = (int) image.dimension(across);
    this.shift = shift;
  }

  @Override
  public void read(int y, Levels levels, float[] row) {
    RandomAccess<?> access = startOf(y);
    for (int x = 0; x < width; x++) {
      row[x] = (float) ((value(step(access, x)) - levels.black()) / levels.span());
    }
  }

  @Override
  public void write(int y, Levels levels, float[] row) {
    RandomAccess<?> access = startOf(y);
    for (int x = 0; x < width; x++) {
      set(step(access, x), levels.black() + row[x] * levels.span());
    }
  }

  private RandomAccess<?> startOf(int y) {
    RandomAccess<?> access = image.randomAccess();
    access.setPosition(corner);
    access.move(y, down);
    return access;
  }

  /** Never steps past the row's end, where a lazy image would load a cell that does not exist. */
  private Object step(RandomAccess<?> access, int x) {
    if (x > 0) {
      access.fwd(across);
    }
    return access.get();
  }

  private double value(Object pixel) {
    return pixel instanceof ARGBType packed
        ? (packed.get() >> shift) & 0xff
        : ((RealType<?>) pixel).getRealDouble();
  }

  private void set(Object pixel, double value) {
    if (pixel instanceof ARGBType packed) {
      packed.set((packed.get() & ~(0xff << shift)) | ((int) Math.rint(value) << shift));
    } else {
      ((RealType<?>) pixel).setReal(value);
    }
  }
}
