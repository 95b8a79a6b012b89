package nightjar.adapter;

import ij.ImagePlus;
import java.util.Optional;

/**
 * An image's {@code nightjar.*} properties as a whole. Results inherit them, and a TIFF keeps them.
 */
public final class OwnProperties {
  public static final String PREFIX = "nightjar.";

  /** Holds the {@link #VERSION}. Properties without it have version 1. */
  public static final String FORMAT = PREFIX + "format";

  public static final FormatVersion VERSION = new FormatVersion("The image's Nightjar metadata", 1);

  private OwnProperties() {}

  /** Refuses an image whose properties a newer release wrote. */
  public static void requireKnown(ImagePlus image) {
    Optional.ofNullable(image.getProp(FORMAT)).ifPresent(VERSION::require);
  }

  /** Copies those that are saved with an image, and those that last while it is open. */
  static void copy(ImagePlus original, ImagePlus result) {
    if (original.getProperties() != null) {
      original
          .getProperties()
          .forEach(
              (key, value) -> {
                if (key instanceof String name && name.startsWith(PREFIX)) {
                  result.setProperty(name, value);
                }
              });
    }
    String[] properties = original.getPropertiesAsArray();
    for (int i = 0; properties != null && i < properties.length; i += 2) {
      if (properties[i].startsWith(PREFIX)) {
        result.setProp(properties[i], properties[i + 1]);
      }
    }
  }
}
