package nightjar;

import java.util.function.DoubleConsumer;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.NumericType;
import nightjar.command.base.Outcome;

/**
 * A method with its settings. It is immutable: keep it, and use it from any number of threads.
 *
 * <p>The keys and their values are those of the method's macro command.
 */
public final class Enhancer {
  private final Request request;

  Enhancer(Request request) {
    this.request = request;
  }

  /**
   * A copy with one setting changed.
   *
   * @param value a number, a boolean, a string or a file's path; for {@code enhanced} also an image
   *     with the original's axes
   * @throws IllegalArgumentException if there is no such key, or it does not take the value
   */
  public Enhancer with(String key, Object value) {
    return new Enhancer(request.with(key, value));
  }

  /** A copy that reports the share of the work done, from 0 to 1, from any of its threads. */
  public Enhancer onProgress(DoubleConsumer listener) {
    return new Enhancer(request.reportingTo(listener));
  }

  /**
   * Enhances an image whose dimensions are {@code axes}: one letter each of X, Y, C, Z and T, in
   * any order, such as {@code "XYCT"}. Otherwise as {@link #apply(RandomAccessibleInterval)}.
   */
  public <T extends NumericType<T>> Result<T> apply(
      RandomAccessibleInterval<T> image, String axes) {
    return with("axes", axes).apply(image);
  }

  /**
   * Enhances an image of any real type, or of {@code ARGBType}, and leaves it as it is. A Dataset
   * or ImgPlus gives its own axes; any other image is taken as XY or XYT.
   *
   * @throws IllegalArgumentException if the settings cannot be used
   * @throws IllegalStateException if this image cannot be processed, as when memory is short
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
   */
  public <T extends NumericType<T>> Result<T> apply(RandomAccessibleInterval<T> image) {
    Outcome outcome = request.run(image);
    return new Result<>(image, (RandomAccessibleInterval<?>) outcome.result(), outcome.record());
  }
}
