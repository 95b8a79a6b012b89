package nightjar.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import nightjar.command.base.Outcome;
import nightjar.compute.Monitor;
import nightjar.io.ImageFiles;
import nightjar.io.Tables;
import nightjar.testing.Commands;
import nightjar.testing.Pictures;
import nightjar.testing.Shell;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Measuring and comparing from the command line, in this process. */
public class TabulateTest {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private String at(String name) {
    return temporary.getRoot().toPath().resolve(name).toString();
  }

  private String write(String name, int level) {
    ImagePlus image = Pictures.image(Pictures.plane(8, 20, 20, (x, y) -> level + x));
    ImageFiles.write(image, Path.of(at(name)), notice -> {});
    return at(name);
  }

  private static Shell run(String... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(words, new PrintWriter(out), new PrintWriter(err));
    return new Shell(status, out.toString(), err.toString());
  }

  @Test
  public void aFolderIsMatchedWithItsReferencesByNameAndGoesOnAfterAFailure() throws IOException {
    write("in/a.png", 10);
    write("in/b.png", 10);
    write("in/c.png", 10);
    write("true/a.png", 10);
    write("true/a.tif", 99);
    write("true/c.tif", 61);
    Shell shell = run("measure", at("in"), "--reference", at("true")).assertFailed(1, "b.png");
    List<String> lines = shell.out().lines().toList();
    assertEquals(3, lines.size());
    assertEquals(
        "image,channel,slice,frame,psnr,ssim,rgbssim,niqe,piqe,brightness,colorfulness,noise,clipped,saturated,flicker,black,white,peak,note",
        lines.get(0));
    assertTrue(lines.get(1), lines.get(1).startsWith(at("in/a.png") + ",1,1,1,Infinity,1,1,,"));
    assertTrue(lines.get(2), lines.get(2).startsWith(at("in/c.png") + ",1,1,1,13.9794,"));
    assertEquals(
        "", run("measure", at("in"), "--reference", at("true"), "-o", at("out.csv")).out());
    assertEquals(lines, Files.readAllLines(Path.of(at("out.csv"))));
  }

  @Test
  public void wrongUsageAndWrongModelsAreOneLine() {
    String image = write("a.png", 1);
    run("measure", image, "-o", image).assertFailed(2, "CSV");
    run("measure", image, write("b.png", 2), "--model", image).assertFailed(1, "NIQE model");
    run("fit", image).assertFailed(2, ".niqe");
    run("fit", image, "-o", at("m.niqe")).assertFailed(1, "patches");
    run("compare", image, "-o", at("s.png"), "--methods", "none").assertFailed(2, "chromaticity");
  }

  @Test
  public void aStacksSheetCanBeAPng() {
    ImagePlus stack = Pictures.stack(3, t -> Pictures.dark(16, 30, 20, 900, t));
    ImageFiles.write(stack, Path.of(at("in.tif")), notice -> {});
    run("compare", at("in.tif"), "-o", at("s.png"), "--methods", "chromaticity").assertDone();
    assertEquals(24, ImageFiles.read(Path.of(at("s.png"))).getBitDepth());
  }

  @Test
  public void aNameIsNeverAFormulaAndStaysInItsCell() {
    Map<String, String> cells =
        Map.of(
            "=1+1.png", "'=1+1.png,",
            "\t@SUM(A1)", "' @SUM(A1),",
            "-2", "'-2,",
            "+a\n=b", "'+a =b,",
            "a;=b,\"c\"", "\"a;=b,\"\"c\"\"\",",
            "007", "007,");
    cells.forEach(
        (name, cell) -> {
          ImagePlus image = Pictures.photo(4, 4);
          image.setTitle(name);
          Outcome outcome =
              Commands.settings("measure", "").command().process(image, Monitor.SILENT);
          String line = Tables.lines((ResultsTable) outcome.result()).get(0);
          assertTrue(line, line.startsWith(cell));
        });
  }
}
