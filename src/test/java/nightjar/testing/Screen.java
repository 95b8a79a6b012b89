package nightjar.testing;

import static org.junit.Assert.assertNotNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** An X server of the test's own, whose picture is a file. */
public final class Screen implements AutoCloseable {
  private final Process server;
  private final Path picture;
  private final String number;

  public Screen(Path folder) throws IOException {
    Needs.program("Xvfb");
    Needs.require(
        Files.exists(Path.of(System.getProperty("java.home"), "lib", "libawt_xawt.so")),
        "this Java cannot open X windows");
    picture = folder.resolve("Xvfb_screen0");
    server =
        new ProcessBuilder(
                "Xvfb",
                "-displayfd",
                "1",
                "-screen",
                "0",
                "1400x1000x24",
                "-nolisten",
                "tcp",
                "-fbdir",
                folder.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    number = server.inputReader().readLine();
    assertNotNull("Xvfb did not start", number);
  }

  /** The value of DISPLAY. */
  public String display() {
    return ":" + number;
  }

  /** Whether more is lit than the pointer and the file's header account for. */
  public boolean showsAWindow() throws IOException {
    byte[] bytes = Files.readAllBytes(picture);
    return IntStream.range(0, bytes.length).filter(i -> bytes[i] != 0).count() > 50_000;
  }

  @Override
  public void close() {
    server.destroy();
    server.onExit().join();
  }
}
