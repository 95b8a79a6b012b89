package nightjar.testing;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A finished process. Only tests named *IT use it: the launcher needs the packaged jar. */
public record Shell(int status, String out, String err) {
  /**
   * Java's options for a run that is nearly all start-up, where the second compiler only delays.
   */
  public static final String BRIEF = "-XX:TieredStopAtLevel=1";

  private static final int PATIENCE_SECONDS = 240;

  /** Runs {@code scripts/nightjar} in a folder, on the JDK that runs the tests. */
  public static Shell nightjar(Path folder, Map<String, String> environment, String... arguments)
      throws IOException, InterruptedException {
    Needs.program("bash");
    List<String> command =
        new ArrayList<>(List.of(Path.of("scripts", "nightjar").toAbsolutePath().toString()));
    command.addAll(List.of(arguments));
    return run(folder, environment, command);
  }

  /** Runs a macro's text headless in a folder, whose path with a final slash is its argument. */
  public static Shell macro(Path folder, String javaOptions, String macro)
      throws IOException, InterruptedException {
    Files.writeString(folder.resolve("test.ijm"), macro);
    return nightjar(folder, Map.of("JAVA_OPTS", javaOptions), "macro", "test.ijm", folder + "/");
  }

  /** Runs a test's own main class in a Java that can patch ImageJ for use without a display. */
  public static Shell headless(Path folder, Class<?> main, List<String> arguments)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                BRIEF,
                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                "-Djava.awt.headless=true",
                "-Dplugins.dir=" + Path.of("target", "plugins").toAbsolutePath(),
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
    command.addAll(arguments);
    return run(folder, Map.of(), command);
  }

  /** Runs any command with no display but the one that {@code environment} names. */
  public static Shell run(Path folder, Map<String, String> environment, List<String> command)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile("nightjar", ".out");
    Path err = Files.createTempFile("nightjar", ".err");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().keySet().removeAll(List.of("DISPLAY", "JAVA_OPTS", "JAVA_TOOL_OPTIONS"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().putAll(environment);
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      boolean ended = process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS);
      assertTrue(command + " hangs: " + Files.readString(out) + Files.readString(err), ended);
      return new Shell(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }

  /** Checks for status 0 and nothing on standard error. */
  public Shell assertDone() {
    assertEquals(out + err, 0, status);
    assertEquals("", err);
    return this;
  }

  /** Checks for a status, and one line on standard error that holds every one of the words. */
  public Shell assertFailed(int expected, String... words) {
    assertEquals(out + err, expected, status);
    assertEquals(err, 1, err.lines().count());
    for (String word : words) {
      assertTrue(err + " lacks " + word, err.contains(word));
    }
    return this;
  }
}
