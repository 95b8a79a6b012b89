package nightjar.io.picture;

import ij.ImagePlus;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** ICC profiles, which travel beside the samples and are never applied to them. */
public final class Profiles {
  private static final int HEADER_BYTES = 128;
  private static final int SPACE_AT = 16;

  private Profiles() {}

  /** Gives an image its file's profile. One for inks or Lab is spent once the image is RGB. */
  public static void attach(ImagePlus image, byte[] profile) {
    if (isFor("RGB ", profile) || isFor("GRAY", profile)) {
      Marks.setBytes(image, Marks.PROFILE, profile);
    }
  }

  /** The profile to write with grey or {@code colour} samples: no bytes if none suits them. */
  public static byte[] toWrite(ImagePlus image, boolean colour, Consumer<String> losses) {
    byte[] profile = Marks.bytes(image, Marks.PROFILE);
    if (profile.length == 0 || isFor(colour ? "RGB " : "GRAY", profile)) {
      return profile;
    }
    losses.accept(
        "is written without the colour profile, which is not one for "
            + (colour ? "colour." : "grey."));
    return new byte[0];
  }

  static boolean isFor(String space, byte[] profile) {
    return profile.length >= HEADER_BYTES
        && new String(profile, SPACE_AT, 4, StandardCharsets.ISO_8859_1).equals(space);
  }
}
