package nightjar.batch;

import static nightjar.testing.Folders.column;
import static nightjar.testing.Folders.names;
import static nightjar.testing.Folders.results;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import nightjar.compute.Monitor;
import nightjar.compute.Refusal;
import org.junit.Test;

/** What a second run takes as done, and what it does not. */
public class ResumeTest extends Batches {
  /** Changes the first sample of a TIFF, and neither its size nor its date. */
  private static void alter(Path file) throws IOException {
    FileTime date = Files.getLastModifiedTime(file);
    ImagePlus image = IJ.openImage(file.toString());
    byte[] bytes = Files.readAllBytes(file);
    bytes[(int) image.getOriginalFileInfo().getOffset()] ^= 1;
    Files.setLastModifiedTime(Files.write(file, bytes), date);
  }

  @Test
  public void theReportListsStatusSettingsAndEstimates() throws IOException {
    Files.writeString(in.resolve("b.tif"), "not a picture");
    assertRan(run("perception", "strength=0.5"), 2, 0, 1, "b.tif");
    assertEquals(List.of("a.tif", "c.tif", "nightjar-report.csv"), names(out));
    assertEquals(List.of("done", "failed", "done"), column(out, "status"));
    assertEquals(failures.get(0), column(out, "message").get(1));
    assertTrue(column(out, "settings").get(0).startsWith("strength=0.5 "));
    assertTrue(column(out, "estimates").get(0).matches(".*white=255 .*cycles\\w*=\\d.*"));
    assertEquals(List.of("1", "1", "1"), column(out, "report_version"));
  }

  @Test
  public void onlyWhatIsMissingIsDone() throws IOException {
    assertRan(run(""), 3, 0, 0);
    String report = Files.readString(out.resolve("nightjar-report.csv"));
    assertRan(run(""), 0, 3, 0);
    assertEquals(report, Files.readString(out.resolve("nightjar-report.csv")));
    Files.delete(out.resolve("b.tif"));
    fill(in, "d.tif");
    assertRan(run("threads=1"), 2, 2, 0);
  }

  @Test
  public void movedFoldersAreStillDone() throws IOException {
    run("");
    in = Files.move(in, root.resolve("raw"));
    out = Files.move(out, root.resolve("enhanced"));
    Files.setLastModifiedTime(in.resolve("a.tif"), FileTime.fromMillis(0));
    assertRan(run(""), 0, 3, 0);
  }

  @Test
  public void otherSettingsAreNeitherPassedOffNorReplacedUnasked() throws IOException {
    run("strength=0.5");
    Map<String, Integer> first = results(out);
    assertRan(run("strength=0.6"), 0, 0, 3, "other settings", "overwrite");
    assertRan(run("chromaticity", "strength=0.5"), 0, 0, 3, "other settings");
    assertEquals(first, results(out));
    assertEquals("outdated", column(out, "status").get(0));
    assertTrue(column(out, "settings").get(0).startsWith("strength=0.5 "));
    assertRan(run("strength=0.5"), 0, 3, 0);
    assertEquals(List.of("", "", ""), column(out, "message"));
    overwrite = true;
    assertRan(run("strength=0.6"), 3, 0, 0);
    assertNotEquals(first, results(out));
    assertRan(run("strength=0.6"), 0, 3, 0);
  }

  @Test
  public void aChangedInputIsNoticedByItsContent() throws IOException {
    run("");
    alter(in.resolve("b.tif"));
    assertRan(run(""), 0, 2, 1, "b.tif changed");
    overwrite = true;
    assertRan(run(""), 1, 2, 0);
  }

  @Test
  public void aChangedResultIsNeitherDoneNorReplacedUnasked() throws IOException {
    run("");
    alter(out.resolve("b.tif"));
    Map<String, Integer> edited = results(out);
    assertRan(run(""), 0, 2, 1, "b.tif is there already");
    assertEquals(edited, results(out));
  }

  @Test
  public void aChangedFileThatASettingNamesIsNoticed() throws IOException {
    fill(root, "second.tif");
    String options = "enhanced=" + root.resolve("second.tif");
    assertRan(run("refine", options), 3, 0, 0);
    assertRan(run("refine", options), 0, 3, 0);
    alter(root.resolve("second.tif"));
    assertRan(run("refine", options), 0, 0, 3, "a file that the settings name");
    assertThrows(Refusal.class, () -> run("refine", "enhanced=[a window]"));
  }

  @Test
  public void aFolderOfSecondImagesIsPairedAndCheckedFileByFile() throws IOException {
    fill(in, "sub/a.tif");
    fill(root.resolve("second"), "a.tif", "b.png", "sub/a.tif");
    String options = "enhanced=" + root.resolve("second");
    assertRan(run("refine", options), 3, 0, 1, "0 images called \"c\"");
    fill(root.resolve("second"), "c.tif");
    alter(root.resolve("second/sub/a.tif"));
    assertRan(run("refine", options), 1, 2, 1, "sub/a.tif was made before");
  }

  @Test
  public void aRunKilledBetweenTheRenameAndItsRowIsResumed() throws IOException {
    run("");
    Map<String, Integer> whole = results(out);
    Path report = out.resolve("nightjar-report.csv");
    List<Row> rows = ReportFormat.read(report);
    Row started = rows.get(1).with(Column.OUTPUT_CHECKSUM, "").with(Status.STARTED, "");
    ReportFormat.write(report, List.of(rows.get(0), rows.get(2), started, rows.get(1)));
    String text = Files.readString(report);
    Files.writeString(report, text.substring(0, text.length() - 5));
    assertRan(run(""), 1, 2, 0);
    assertEquals(whole, results(out));
    assertEquals(List.of("done", "done", "done"), column(out, "status"));
  }

  @Test
  public void aResultOutlivesAnInputThatWentBad() throws IOException {
    run("");
    byte[] good = Files.readAllBytes(in.resolve("a.tif"));
    Files.writeString(in.resolve("a.tif"), "not a picture");
    overwrite = true;
    assertRan(run(""), 0, 2, 1, "a.tif");
    assertEquals(List.of("outdated", "done", "done"), column(out, "status"));
    Files.write(in.resolve("a.tif"), good);
    assertRan(run(""), 0, 3, 0);
  }

  @Test
  public void resultsOfOtherInputsStayInTheReportAndOldFailuresGo() throws IOException {
    Files.writeString(in.resolve("bad.tif"), "not a picture");
    run("");
    in = root.resolve("more");
    fill(in, "d.tif");
    assertRan(run(""), 1, 0, 0);
    assertEquals(List.of("d.tif", "a.tif", "b.tif", "c.tif"), column(out, "output"));
  }

  @Test
  public void aStoppedRunListsWhatIsLeftAndIsResumed() throws IOException {
    fill(in, "d.tif", "e.tif", "f.tif");
    monitor =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return Files.exists(out.resolve("a.tif"));
          }
        };
    assertThrows(CancellationException.class, () -> run("threads=1"));
    int made = results(out).size();
    assertEquals(6, column(out, "status").size());
    assertFalse(column(out, "status").contains("failed"));
    monitor = Monitor.SILENT;
    assertRan(run(""), 6 - made, made, 0);
  }

  @Test
  public void twoRunsCannotShareAReport() {
    Refusal refusal =
        Claim.holding(
            History.file(out, Shard.ALL), () -> assertThrows(Refusal.class, () -> run("")));
    assertTrue(refusal.getMessage().startsWith("Another run"));
    assertRan(run(""), 3, 0, 0);
  }
}
