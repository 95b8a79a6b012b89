package nightjar;

import java.util.function.DoubleConsumer;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.NumericType;
import nightjar.command.base.NightjarCommand;
import nightjar.command.base.Outcome;
import nightjar.command.base.Settings;
import nightjar.compute.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * A method with its settings. It is immutable: keep it, and use it from any number of threads.
 *
 * <p>The keys and their values are those of the method's macro command.
 */
public final class Enhancer {
  private final Settings settings;
  private final DoubleConsumer progress;
  private final @Nullable Object second;

  Enhancer(Settings settings) {
    this(settings, fraction -> {}, null);
  }

  private Enhancer(Settings settings, DoubleConsumer progress, @Nullable Object second) {
    this.second = second;
    this.settings = settings;
    this.progress = progress;
  }

  /**
   * A copy with one setting changed.
   *
   * @param value a number, a boolean or a string; for {@code enhanced} also an image with the
   *     original's axes
   * @throws IllegalArgumentException if there is no such key, or it does not take the value
   */
  public Enhancer with(String key, Object value) {
    if (value instanceof RandomAccessibleInterval<?>
        && settings.definition().key(key).takesWindow()) {
      return new Enhancer(settings.with(key, "(given)"), progress, value);
    }
    return new Enhancer(
        settings.with(key, String.valueOf(value)),
        progress,
        settings.definition().key(key).takesWindow() ? null : second);
  }

  /** A copy that reports the share of the work done, from 0 to 1, from any of its threads. */
  public Enhancer onProgress(DoubleConsumer listener) {
    return new Enhancer(settings, listener, second);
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
    Monitor monitor =
        new Monitor() {
          @Override
          public void progress(double fraction) {
            progress.accept(fraction);
          }

          @Override
          public void notice(String message) {
            System.getLogger("nightjar").log(System.Logger.Level.WARNING, message);
          }
        };
    NightjarCommand command = settings.command();
    command.attach(second);
    Outcome outcome = command.process(image, monitor);
    return new Result<>(image, (RandomAccessibleInterval<?>) outcome.result(), outcome.record());
  }
}
