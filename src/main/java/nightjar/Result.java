package nightjar;

import net.imglib2.RandomAccessibleInterval;

/**
 * An enhanced image and the account of how it was made.
 *
 * @param <T> the pixel type, which is the input's; only {@code hdr} with {@code result=radiance}
 *     gives {@code FloatType} instead
 */
public final class Result<T> {
  private final RandomAccessibleInterval<T> image;
  private final String record;

  Result(RandomAccessibleInterval<T> image, String record) {
    this.image = image;
    this.record = record;
  }

  /** A new image with the input's type, interval and order of axes. */
  public RandomAccessibleInterval<T> image() {
    return image;
  }

  /** The processing record: the version, every setting and what was estimated, one to a line. */
  public String record() {
    return record;
  }
}
