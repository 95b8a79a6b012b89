package nightjar.batch;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import nightjar.compute.Refusal;
import nightjar.compute.Stopping;
import nightjar.io.disk.WholeFile;

/**
 * SHA-256 of files and texts. Content is compared and not dates, which copying changes and some
 * programs keep. The prefix stops a spreadsheet from taking the digits for a number.
 */
final class Checksums {
  static final String PREFIX = "sha256:";

  private static final int BLOCK = 1 << 16;

  /**
   * A file of up to 64 MB is finished despite Esc, so that a result just written counts as done.
   */
  private static final int BLOCKS_AT_ONCE = 1024;

  private Checksums() {}

  static String of(String text) {
    return finish(start(), text.getBytes(StandardCharsets.UTF_8));
  }

  static String of(Path file) {
    MessageDigest digest = start();
    try (InputStream in = Files.newInputStream(file)) {
      byte[] block = new byte[BLOCK];
      long blocks = 0;
      for (int count = in.read(block); count >= 0; count = in.read(block)) {
        if (++blocks % BLOCKS_AT_ONCE == 0) {
          Stopping.check();
        }
        digest.update(block, 0, count);
      }
    } catch (IOException e) {
      throw new Refusal("Cannot open " + file + ": " + WholeFile.reason(e) + ". Check it.", e);
    }
    return finish(digest, new byte[0]);
  }

  private static String finish(MessageDigest digest, byte[] last) {
    return PREFIX + HexFormat.of().formatHex(digest.digest(last));
  }

  private static MessageDigest start() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new LinkageError("Every Java has SHA-256", e);
    }
  }
}
