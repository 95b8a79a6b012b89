package nightjar;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;

/**
 * An enhanced image and the account of how it was made.
 *
 * @param <T> the input's pixel type
 */
public final class Result<T> {
  private final RandomAccessibleInterval<?> image;
  private final boolean retyped;
  private final String record;

  Result(RandomAccessibleInterval<T> input, RandomAccessibleInterval<?> image, String record) {
    this.image = image;
    retyped = image.getType() instanceof FloatType && !(input.getType() instanceof FloatType);
    this.record = record;
  }

  /**
   * A new image with the input's type, interval and order of axes.
   *
   * @throws IllegalStateException if the input's type cannot hold the result; see {@link
   *     #floatImage}
   */
  @SuppressWarnings("unchecked")
  public RandomAccessibleInterval<T> image() {
    if (retyped) {
      throw new IllegalStateException(
          "This result is floating-point, unlike its input: call floatImage().");
    }
    return (RandomAccessibleInterval<T>) image;
  }

  /**
   * The result of {@code hdr} with {@code result=radiance}, which is floating-point whatever the
   * input, or any other result of a {@code FloatType} input.
   *
   * @throws IllegalStateException if the result has another type
   */
  @SuppressWarnings("unchecked")
  public RandomAccessibleInterval<FloatType> floatImage() {
    if (!(image.getType() instanceof FloatType)) {
      throw new IllegalStateException("This result has its input's type: call image().");
    }
    return (RandomAccessibleInterval<FloatType>) image;
  }

  /** The processing record: the version, every setting and what was estimated, one to a line. */
  public String record() {
    return record;
  }
}
