package nightjar.cli;

import static nightjar.testing.Pictures.assertIdentical;
import static nightjar.testing.Pictures.photo;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import nightjar.io.ImageFiles;
import nightjar.testing.Commands;
import nightjar.testing.Shell;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The command line, in this process. In a line, @ stands for the test's folder. */
public class MainTest {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private Path folder;

  @Before
  public void writeInputs() {
    folder = temporary.getRoot().toPath();
    for (String name : List.of("in/a.png", "in/a.tif", "in/B.JPG")) {
      ImageFiles.write(photo(30, 20), folder.resolve(name), notice -> {});
    }
  }

  private Shell run(String line) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words =
        Arrays.stream(line.split(" "))
            .filter(word -> !word.isEmpty())
            .map(word -> word.replace("@", folder + "/"))
            .toArray(String[]::new);
    return new Shell(
        Main.run(words, new PrintWriter(out), new PrintWriter(err)),
        out.toString(),
        err.toString());
  }

  private List<String> names(String sub) {
    return Arrays.stream(folder.resolve(sub).toFile().list()).sorted().toList();
  }

  @Test
  public void flagsAreTheMacrosKeys() {
    run("chromaticity @in/a.png -o @out.tif --mode single --detail=1 --black -5").assertDone();
    assertIdentical(
        Commands.run("chromaticity", "mode=single detail=1 black=-5", photo(30, 20)),
        ImageFiles.read(folder.resolve("out.tif")));
  }

  @Test
  public void aFolderGivesEachInputItsOwnOutputAndSkipsBadFiles() throws IOException {
    Files.writeString(folder.resolve("in/0.png"), "not a picture");
    Files.writeString(folder.resolve("in/notes.txt"), "left alone");
    run("chromaticity @in -o @out --format png").assertFailed(1, "0.png");
    assertEquals(List.of("B.png", "a.png", "a.tif.png"), names("out"));
  }

  @Test
  public void resultsInAFolderAreReplacedOnlyWhenAsked() {
    run("chromaticity @in/a.png -o @out/").assertDone();
    run("chromaticity @in -o @out").assertFailed(1, "a.png", "--overwrite");
    run("chromaticity @in -o @out --overwrite").assertDone();
    assertEquals(List.of("B.JPG", "a.png", "a.tif"), names("out"));
  }

  @Test
  public void anInputIsNeverReplaced() throws IOException {
    byte[] before = Files.readAllBytes(folder.resolve("in/a.png"));
    Files.createSymbolicLink(folder.resolve("link"), folder.resolve("in"));
    run("chromaticity @in/a.png -o @link/../in/a.png").assertFailed(2, "replace an input");
    run("chromaticity @in -o @link --overwrite").assertFailed(2, "replace an input");
    assertArrayEquals(before, Files.readAllBytes(folder.resolve("in/a.png")));
  }

  @Test
  public void aSecondInputIsNeverReplacedEither() {
    run("refine @in/a.png --enhanced @in/a.tif -o @in/a.tif").assertFailed(2, "replace an input");
    run("compare @in/a.png --reference @in -o @in/a.tif").assertFailed(2, "reference");
  }

  @Test
  public void aSwitchMayStandBeforeTheInput() {
    run("gamma --refine @in/a.png -o @on.tif").assertDone();
    run("gamma --refine false @in/a.png -o @off.tif").assertDone();
    assertEquals(
        "true",
        ImageFiles.read(folder.resolve("on.tif")).getStringProperty("nightjar_setting_refine"));
    assertEquals(
        "false",
        ImageFiles.read(folder.resolve("off.tif")).getStringProperty("nightjar_setting_refine"));
    run("gamma --refine=maybe @in/a.png -o @x.tif").assertFailed(2, "true or false");
  }

  @Test
  public void wrongUsageIsStatusTwo() {
    run("").assertFailed(2, "--help");
    run("cromaticity").assertFailed(2, "chromaticity");
    run("chromaticity").assertFailed(2, "INPUT");
    run("chromaticity @in/a.png").assertFailed(2, "-o");
    run("chromaticity @in/a.png -o @x.png --detial 1").assertFailed(2, "--detial", "--detail");
    run("chromaticity @in/a.png -o @x.png --detail 0,5").assertFailed(2, "detail", "point");
    run("chromaticity @in/a.png -o @x.png --black 9 --white 3").assertFailed(2, "white");
    run("chromaticity @in/a.png -o @x.gif").assertFailed(2, "png");
    run("chromaticity @in/a.png -o @x.png --format tif").assertFailed(2, "disagree");
    run("chromaticity @in -o @x --format gif").assertFailed(2, "format");
    run("chromaticity @in -o @x.png").assertFailed(2, "folder");
    assertEquals(List.of("in"), names(""));
  }

  @Test
  public void aFailedInputIsStatusOneWithATraceOnlyOnRequest() {
    run("chromaticity @none.png -o @x.png").assertFailed(1, "none.png");
    run("chromaticity @in/a.png -o @in/a.tif/x.png").assertFailed(1, "Cannot write");
    run("chromaticity @in/a.png -o @x.png --device cuda").assertFailed(1, "device=cpu");
    assertTrue(run("chromaticity @none.png -o @x.png --debug").err().contains("\tat nightjar."));
  }

  @Test
  public void helpListsCommandsAndKeys() {
    assertTrue(run("--help").assertDone().out().matches("(?s).*chromaticity.*demo.*macro.*gui.*"));
    assertTrue(run("chromaticity --help").assertDone().out().contains("--exposures"));
    assertTrue(run("--version").assertDone().out().startsWith("Nightjar "));
  }
}
