package nightjar;

import java.util.List;
import nightjar.command.base.BadSetting;
import nightjar.command.base.Catalog;
import nightjar.command.base.Definition;

/**
 * The way in for Java programs and scripts.
 *
 * <pre>{@code
 * RandomAccessibleInterval<UnsignedShortType> bright =
 *     Nightjar.method("chromaticity").with("mode", "single").apply(dark, "XYCT").image();
 * }</pre>
 */
public final class Nightjar {
  private Nightjar() {}

  /**
   * A method with its default settings.
   *
   * @param name one of {@link #methods}
   * @throws IllegalArgumentException if there is no such method
   */
  public static Enhancer method(String name) {
    if (!methods().contains(name)) {
      throw BadSetting.of("method", "one of " + String.join(", ", methods()), name);
    }
    return new Enhancer(new Request(Catalog.find(name).defaults()));
  }

  /** The names of the enhancing methods, which are also their names in the shell. */
  public static List<String> methods() {
    return Catalog.all().stream().filter(Definition::enhances).map(Definition::name).toList();
  }

  /** The measures of image quality, with their default settings. */
  public static Measurer measure() {
    return new Measurer(new Request(Catalog.find("measure").defaults()));
  }

  /** Nightjar's version. */
  public static String version() {
    return Catalog.version();
  }
}
