package nightjar.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Samples of the stored formats as the first release wrote them. They are never made again. */
public final class Frozen {
  private Frozen() {}

  public static Path file(String name) {
    return Path.of("src", "test", "resources", "frozen", name).toAbsolutePath();
  }

  public static String text(String name) {
    try {
      return Files.readString(file(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
