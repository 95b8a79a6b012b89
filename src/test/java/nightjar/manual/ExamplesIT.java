package nightjar.manual;

import static org.junit.Assert.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import nightjar.testing.Manual;
import nightjar.testing.Needs;
import nightjar.testing.Shell;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The manual's examples, taken from its pages. One {@link Reader} runs them all. */
public class ExamplesIT {
  /** The system's own, which sees the packages that .ci/run installs. */
  static final String PYTHON = "/usr/bin/python3";

  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  @Test
  public void everyExampleThatHasNoMarkRuns() throws Exception {
    List.of("bash", "Xvfb").forEach(Needs::program);
    Needs.require(
        Files.isExecutable(Path.of(PYTHON))
            && Shell.run(Path.of("."), Map.of(), List.of(PYTHON, "-c", "import jpype, numpy"))
                    .status()
                == 0,
        "Python with JPype and NumPy is not installed");
    String spare = temporary.newFolder().toString();
    List<String> arguments =
        new ArrayList<>(List.of(Path.of("").toAbsolutePath().toString(), spare));
    Manual.pages().forEach(page -> arguments.add(page.toString()));
    Shell reader = Shell.headless(temporary.newFolder().toPath(), Reader.class, arguments);
    assertEquals(reader.out() + reader.err(), 0, reader.status());
  }
}
