package nightjar;

import ij.measure.ResultsTable;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;

/**
 * Measures of image quality, with their settings. It is immutable: keep it, and use it from any
 * number of threads. The keys and their values are those of the {@code measure} command.
 */
public final class Measurer {
  private final Request request;

  Measurer(Request request) {
    this.request = request;
  }

  /**
   * A copy with one setting changed.
   *
   * @param value as for {@link Enhancer#with}; for {@code reference} also an image with the axes of
   *     the measured one
   * @throws IllegalArgumentException if there is no such key, or it does not take the value
   */
  public Measurer with(String key, Object value) {
    return new Measurer(request.with(key, value));
  }

  /** Measures an image whose dimensions are {@code axes}, such as {@code "XYCT"}. */
  public List<Measurement> apply(RandomAccessibleInterval<?> image, String axes) {
    return with("axes", axes).apply(image);
  }

  /**
   * Measures every frame of every series, and lists them by slice, then channel, then frame. It
   * takes the images that {@link Enhancer#apply(RandomAccessibleInterval)} takes, and throws alike.
   */
  public List<Measurement> apply(RandomAccessibleInterval<?> image) {
    ResultsTable table = (ResultsTable) request.run(image).result();
    return IntStream.range(0, table.size()).mapToObj(row -> new Measurement(table, row)).toList();
  }
}
