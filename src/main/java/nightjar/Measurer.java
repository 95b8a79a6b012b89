package nightjar;

import ij.measure.ResultsTable;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import nightjar.command.base.ScoringCommand;
import nightjar.command.base.Settings;
import nightjar.compute.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * Measures of image quality, with their settings. It is immutable: keep it, and use it from any
 * number of threads. The keys and their values are those of the {@code measure} command.
 */
public final class Measurer {
  private final Settings settings;
  private final @Nullable RandomAccessibleInterval<?> reference;

  Measurer(Settings settings, @Nullable RandomAccessibleInterval<?> reference) {
    this.settings = settings;
    this.reference = reference;
  }

  /**
   * A copy with one setting changed.
   *
   * @throws IllegalArgumentException if there is no such key, or it does not take the value
   */
  public Measurer with(String key, Object value) {
    return new Measurer(settings.with(key, String.valueOf(value)), reference);
  }

  /** A copy that also compares with {@code truth}, whose axes must be those of the image. */
  public Measurer against(RandomAccessibleInterval<?> truth) {
    return new Measurer(settings, truth);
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
    ScoringCommand command = (ScoringCommand) settings.command();
    command.attach(reference);
    ResultsTable table = (ResultsTable) command.process(image, Monitor.SILENT).result();
    return IntStream.range(0, table.size()).mapToObj(row -> new Measurement(table, row)).toList();
  }
}
