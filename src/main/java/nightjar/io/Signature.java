package nightjar.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;

/** What image format a file is in, by its first bytes. */
enum Signature {
  TIFF("II[*+]\0|MM\0[*+]"),
  JPEG("\\xff\\xd8\\xff"),
  PNG("\\x89PNG"),
  BMP("BM"),
  GIF("GIF8"),
  WEBP("RIFF....WEBP"),
  /** These share MP4's container. */
  HEIF("....ftyp(hei[cxms]|mif1|avif|crx )"),

  OTHER("");

  private static final int LENGTH = 12;

  private final Pattern start;

  Signature(String start) {
    this.start = Pattern.compile(start, Pattern.DOTALL);
  }

  static Signature of(Path file) throws IOException {
    // Reading a pipe or a device could wait for ever.
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IOException(Files.isDirectory(file) ? "it is a folder" : "it is not a plain file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(LENGTH), StandardCharsets.ISO_8859_1);
      if (start.isEmpty()) {
        throw new IOException("it is empty");
      }
      return Arrays.stream(values())
          .filter(kind -> kind.start.matcher(start).lookingAt())
          .findFirst()
          .orElse(OTHER);
    }
  }
}
