package nightjar.io;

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
  TIFF("tif", "tiff");

  /** The formats in words, for messages. */
  public static final String NAMES = "png, jpg, bmp or tif";

  private final String ending;
  private final String otherEnding;

  Format(String ending) {
    this(ending, ending);
  }

  Format(String ending, String otherEnding) {
    this.ending = ending;
    this.otherEnding = otherEnding;
  }

  /** The usual ending, without its dot. */
  public String ending() {
    return ending;
  }

  /** The format with this ending, in any case and with or without a dot. */
  public static Optional<Format> named(String name) {
    String bare = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return Arrays.stream(values())
        .filter(format -> List.of(format.ending, format.otherEnding).contains(bare))
        .findFirst();
  }

  /** The format that a file's name promises. */
  public static Optional<Format> of(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.contains(".") ? named(name) : Optional.empty();
  }
}
