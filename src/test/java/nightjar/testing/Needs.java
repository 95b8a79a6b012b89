package nightjar.testing;

import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a test needs from outside the project. Without it the test skips; under .ci/run it fails.
 */
public final class Needs {
  private Needs() {}

  /** A file or folder under {@code ../shared}. */
  public static Path shared(String relative) {
    Path path = Path.of("..", "shared").resolve(relative).toAbsolutePath().normalize();
    require(Files.exists(path), "../shared/" + relative + " is absent");
    return path;
  }

  /** A program on the PATH. */
  public static void program(String name) {
    require(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, name))),
        name + " is not installed");
  }

  /** A command such as {@code unshare} that must be able to run another. */
  public static void command(List<String> wrapper, String otherwise)
      throws IOException, InterruptedException {
    program(wrapper.get(0));
    List<String> line = Stream.concat(wrapper.stream(), Stream.of("true")).toList();
    require(Shell.run(Path.of("."), Map.of(), line).status() == 0, otherwise);
  }

  public static void require(boolean present, String otherwise) {
    if (System.getenv("NIGHTJAR_NO_SKIPS") != null) {
      assertTrue(otherwise, present);
    }
    assumeTrue(otherwise, present);
  }
}
