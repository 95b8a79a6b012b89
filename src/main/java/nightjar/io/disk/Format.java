package nightjar.io.disk;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The file formats, by their names' endings. */
public enum Format {
  PNG("png"),
  JPEG("jpg", "jpeg"),
  BMP("bmp"),
  WEBP("webp"),
  /** Before TIFF, whose endings are the ends of these. */
  OME_TIFF("ome.tif", "ome.tiff", "ome.btf"),
  TIFF("tif", "tiff", "btf"),
  MP4("mp4", "m4v"),
  MKV("mkv"),
  MOV("mov"),
  AVI("avi");

  /** The formats that can be written, in words. */
  public static final String NAMES = "png, jpg, bmp, tif, ome.tif, mp4 or mkv";

  /** The formats that can be read, in words. */
  public static final String READ_NAMES = "png, jpg, bmp, webp, tif, mp4, mkv, mov or avi";

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> endings;

  Format(String... endings) {
    this.endings = List.of(endings);
  }

  /** The usual ending, without its first dot. */
  public String ending() {
    return endings.get(0);
  }

  public boolean isVideo() {
    return this == MP4 || this == MKV || this == MOV || this == AVI;
  }

  public boolean isTiff() {
    return this == TIFF || this == OME_TIFF;
  }

  public boolean isWritable() {
    return writable() == this;
  }

  /** This format, or if it is only read, the one that its results are written in. */
  public Format writable() {
    return switch (this) {
      case WEBP -> TIFF;
      case MOV, AVI -> MP4;
      default -> this;
    };
  }

  /** The format of an ending or of a whole name, in any case and with or without a dot. */
  public static Optional<Format> named(String name) {
    return Arrays.stream(values())
        .filter(format -> format.endingOf("." + name).isPresent())
        .findFirst();
  }

  /** The format that a file's name promises. */
  public static Optional<Format> of(Path file) {
    String name = String.valueOf(file.getFileName());
    return Arrays.stream(values()).filter(format -> format.endingOf(name).isPresent()).findFirst();
  }

  /** A name without its format's ending: "a" for "a.OME.tif". Any other name stays whole. */
  public static String stem(String name) {
    return Arrays.stream(values())
        .flatMap(format -> format.endingOf(name).stream())
        .findFirst()
        .map(ending -> name.substring(0, name.length() - ending.length() - 1))
        .orElse(name);
  }

  private Optional<String> endingOf(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return endings.stream().filter(ending -> lower.endsWith("." + ending)).findFirst();
  }
}
