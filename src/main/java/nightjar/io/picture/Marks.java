package nightjar.io.picture;

import ij.ImagePlus;
import java.util.Base64;
import java.util.Optional;
import java.util.function.Consumer;

/** What a file says beyond its pixels, kept in properties that pass from an image to its result. */
public final class Marks {
  /** The ICC profile, in Base64. */
  public static final String PROFILE = "nightjar.profile";

  /** A PNG's chunks on gamma and primaries, whole and in Base64. */
  public static final String PNG_COLOUR = "nightjar.png";

  /** "true" for a file with floating-point colour in one page, which ImageJ would not write. */
  public static final String FLOAT_COLOUR = "nightjar.float";

  /** The channels' names, one a line. */
  public static final String CHANNELS = "nightjar.channels";

  /** The names of the stage positions that share the Z axis, one a line. */
  public static final String POSITIONS = "nightjar.positions";

  /** What reading had to change, to be said when a result is written. Files do not keep it. */
  public static final String CHANGES = "nightjar.changes";

  private Marks() {}

  public static void setBytes(ImagePlus image, String mark, byte[] bytes) {
    if (bytes.length > 0) {
      image.setProp(mark, Base64.getEncoder().encodeToString(bytes));
    }
  }

  /** A mark's bytes: none if it is absent, or is no longer Base64. */
  public static byte[] bytes(ImagePlus image, String mark) {
    try {
      return Base64.getDecoder().decode(Optional.ofNullable(image.getProp(mark)).orElse(""));
    } catch (IllegalArgumentException e) {
      return new byte[0];
    }
  }

  /** Adds a sentence to {@link #CHANGES}. */
  public static void addChange(ImagePlus image, String sentence) {
    String earlier = image.getProp(CHANGES);
    image.setProp(CHANGES, earlier == null ? sentence : earlier + " " + sentence);
  }

  public static void tellChanges(ImagePlus image, Consumer<String> notices) {
    Optional.ofNullable(image.getProp(CHANGES)).ifPresent(notices);
  }
}
