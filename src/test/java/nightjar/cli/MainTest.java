package nightjar.cli;

import static nightjar.testing.Pictures.assertIdentical;
import static nightjar.testing.Pictures.photo;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import nightjar.io.ImageFiles;
import nightjar.testing.Commands;
import nightjar.testing.Gpus;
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
    assertEquals(List.of("B.png", "a.png", "a.tif.png", "nightjar-report.csv"), names("out"));
  }

  @Test
  public void resultsInAFolderAreReplacedOnlyWhenAsked() {
    run("chromaticity @in/a.png -o @out/").assertDone();
    run("gamma @in -o @out").assertFailed(1, "a.png", "--overwrite");
    assertTrue(run("gamma --overwrite @in -o @out").assertDone().out().startsWith("1 written, 2"));
    assertEquals(List.of("B.JPG", "a.png", "a.tif", "nightjar-report.csv"), names("out"));
  }

  @Test
  public void shardsOfATreeAreMerged() {
    run("gamma @ -o @out").assertFailed(1, "recursive");
    run("gamma --recursive @ -o @out --shard 1/2").assertDone();
    run("merge-reports @out").assertFailed(1, "shard 2/2");
    run("gamma @ -o @out --shard=2/2 --recursive=true").assertDone();
    assertTrue(run("merge-reports @out").assertDone().out().contains("3 files"));
    assertEquals(List.of("B.JPG", "a.png", "a.tif"), names("out/in"));
  }

  @Test
  public void aFolderToOneStackIsASeries() {
    run("gamma @in -o @series.tif --fps 4").assertDone();
    ImagePlus series = ImageFiles.read(folder.resolve("series.tif"));
    assertEquals(3, series.getStackSize());
    assertEquals(0.25, series.getCalibration().frameInterval, 1e-9);
    ImageFiles.close(series);
    run("gamma @in -o @in/a.tif").assertFailed(2, "replace an input");
    run("gamma @in -o @in/new.tif").assertFailed(2, "another folder");
    run("gamma @in -o @x.mp4 --fps 0").assertFailed(2, "fps");
  }

  @Test
  public void aTreeIsMeasuredAgainstATreeOfReferences() {
    ImageFiles.write(photo(31, 20), folder.resolve("in/sub/a.png"), notice -> {});
    String table = run("measure @in --recursive --reference @in").assertDone().out();
    assertEquals(table, 5, table.lines().count());
  }

  @Test
  public void estimatesAreSavedFromOneInputOnly() throws IOException {
    run("auto @in -o @out --save @e.txt").assertFailed(2, "save", "3 inputs");
    run("compare @in -o @out --methods auto,save=@e.txt").assertFailed(2, "save", "3 inputs");
    run("auto @in/a.png -o @x.png --save @in/a.png").assertFailed(2, "replace an input");
    run("auto @in/a.png -o @x.png --save @x.png").assertFailed(2, "file of its own");
    assertEquals(List.of("in"), names(""));
    run("auto @in/a.png -o @one/ --save @e.txt").assertDone();
    Files.delete(folder.resolve("e.txt"));
    run("auto @in/a.png -o @one/ --save @e.txt").assertDone();
    run("auto @in/a.png -o @one/").assertFailed(1, "other settings");
    run("auto @in/a.png -o @two/ --estimates @e.txt").assertDone();
    run("auto @in/a.png -o @x.png --white 99 --save @e.txt").assertDone();
    run("auto @in/a.png -o @two/ --estimates @e.txt").assertFailed(1, "settings name");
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
    run("chromaticity @in -o @x --shard 0/3").assertFailed(2, "shard", "from 1");
    run("chromaticity @in/a.png -o @x.png --shard 1/3").assertFailed(2, "folder");
    run("chromaticity @in -o @x --recursive=maybe").assertFailed(2, "true or false");
    assertEquals(List.of("in"), names(""));
  }

  @Test
  public void aFailedInputIsStatusOneWithATraceOnlyOnRequest() {
    run("chromaticity @none.png -o @x.png").assertFailed(1, "none.png");
    run("chromaticity @in/a.png -o @in/a.tif/x.png").assertFailed(1, "Cannot write");

    assertTrue(run("chromaticity @none.png -o @x.png --debug").err().contains("\tat nightjar."));
  }

  @Test
  public void cudaIsRefusedUnlessItIsThere() {
    Shell shell = run("chromaticity @in/a.png -o @x.png --device cuda");
    if (Gpus.present("cuda")) {
      shell.assertDone();
    } else {
      shell.assertFailed(1, "device=cpu");
    }
  }

  @Test
  public void helpListsCommandsAndKeys() {
    assertTrue(run("--help").assertDone().out().matches("(?s).*chromaticity.*demo.*macro.*gui.*"));
    assertTrue(run("chromaticity --help").assertDone().out().contains("--exposures"));
    assertTrue(run("--version").assertDone().out().startsWith("Nightjar "));
  }
}
