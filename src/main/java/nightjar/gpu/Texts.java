package nightjar.gpu;

import java.nio.charset.StandardCharsets;

/** What drivers write. */
final class Texts {
  private Texts() {}

  /** A C string as one line. */
  static String line(byte[] bytes) {
    return new String(bytes, StandardCharsets.UTF_8)
        .split("\0", -1)[0]
        .replaceAll("\\s+", " ")
        .strip();
  }
}
