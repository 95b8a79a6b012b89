package nightjar.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.imagej.patcher.LegacyInjector;
import nightjar.testing.Folders;
import nightjar.testing.GroovyScript;
import nightjar.testing.Shell;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** scripts/fiji-batch.groovy, in Groovy and a headless ImageJ. It ends its process itself. */
public class FijiScriptIT {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  /** Takes the script and its options; each folder has the name of its input. */
  public static void main(String[] arguments) throws IOException {
    LegacyInjector.preinit();
    GroovyScript.run(
        Files.readString(Path.of(arguments[0])),
        (type, name) -> type.equals("File") ? new File(name) : arguments[1]);
    throw new AssertionError("the script gave no exit status");
  }

  @Test
  public void itRunsABatchAndItsStatusTellsOfAFailedFile() throws Exception {
    Path folder = temporary.getRoot().toPath();
    List<String> arguments =
        List.of(
            Path.of("scripts", "fiji-batch.groovy").toAbsolutePath().toString(),
            "recursive method=gamma");
    Folders.fill(folder.resolve("input"), 16, 12, "sub/a.png");
    Shell done = Shell.headless(folder, FijiScriptIT.class, arguments);
    assertEquals(done.err(), 0, done.status());
    assertEquals(List.of("gamma"), Folders.column(folder.resolve("output"), "command"));

    Files.writeString(folder.resolve("input/bad.png"), "not an image");
    Shell failed = Shell.headless(folder, FijiScriptIT.class, arguments);
    assertEquals(1, failed.status());
    assertTrue(failed.err(), failed.err().contains("bad.png") && !failed.err().contains("no exit"));
  }
}
