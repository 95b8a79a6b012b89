package nightjar.command;

import static nightjar.testing.Pictures.dark;
import static nightjar.testing.Pictures.image;
import static nightjar.testing.Pictures.photo;
import static nightjar.testing.Pictures.plane;
import static nightjar.testing.Pictures.stack;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import nightjar.command.base.ScoringCommand;
import nightjar.compute.Monitor;
import nightjar.compute.Refusal;
import nightjar.io.ImageFiles;
import nightjar.testing.Commands;
import nightjar.testing.Needs;
import org.jspecify.annotations.Nullable;
import org.junit.Test;

/** The measure command on the kinds of image that users have, and against official scores. */
public class MeasureQualityTest {
  static ResultsTable measure(String options, ImagePlus image, @Nullable ImagePlus reference) {
    ScoringCommand command = (ScoringCommand) Commands.settings("measure", options).command();
    command.attach(reference);
    return (ResultsTable) command.process(image, Monitor.SILENT).result();
  }

  private static double psnr(String options, ImageProcessor image, ImageProcessor reference) {
    return measure(options, image(image), image(reference)).getValue("psnr", 0);
  }

  private static ImageProcessor ramp(int bits, double offset, double step) {
    return plane(bits, 101, 20, (x, y) -> offset + step * x);
  }

  private static void assertEmpty(ResultsTable table, String column, String reason) {
    assertEquals("", table.getStringValue(column, 0));
    String note = table.getStringValue("note", 0);
    assertTrue(note, note.matches(".*\\b" + column + "\\b[^:]*: [^.]*" + reason + ".*"));
  }

  @Test
  public void agreesWithTheOfficialScores() throws IOException {
    Path set = Needs.shared("data/iqa-calibration");
    String options =
        "reference=["
            + set.resolve("ref_dir")
            + "] model=["
            + Needs.shared("data/niqe/modelparameters.mat")
            + "]";
    Map<String, Double> tolerances = Map.of("psnr", 0.01, "ssim", 0.001, "piqe", 1.0, "niqe", 0.05);
    List<String[]> official =
        Files.readAllLines(set.resolve("results_official.csv")).stream()
            .map(line -> line.split(",", -1))
            .toList();
    int checked = 0;
    for (int i = 1; i < official.get(0).length; i++) {
      String name = official.get(0)[i];
      ResultsTable table = measure(options, ImageFiles.read(set.resolve("dist_dir/" + name)), null);
      for (String[] row : official) {
        Double tolerance = tolerances.get(row[0]);
        if (tolerance != null) {
          assertEquals(
              name + " " + row[0],
              Double.parseDouble(row[i]),
              table.getValue(row[0], 0),
              tolerance);
          checked++;
        }
      }
    }
    assertEquals(20, checked);
  }

  @Test
  public void undefinedMeasuresAreEmptyWithTheirReasons() {
    ImagePlus dot = image(dark(16, 1, 1, 900, 1));
    ResultsTable tiny = measure("", dot, dot);
    for (String column : List.of("ssim", "niqe", "piqe", "noise")) {
      assertEmpty(tiny, column, "small");
    }
    assertEquals(Double.POSITIVE_INFINITY, tiny.getValue("psnr", 0), 0);
    assertEmpty(measure("", photo(191, 96), null), "niqe", "small");
    ResultsTable flat = measure("", image(plane(8, 200, 100, (x, y) -> 255)), null);
    assertEmpty(flat, "niqe", "flat");
    assertEmpty(flat, "piqe", "flat");
    assertEmpty(flat, "psnr", "no reference");
    assertEmpty(flat, "colorfulness", "colour");
    assertEmpty(flat, "flicker", "frames");
    assertEquals(1, flat.getValue("saturated", 0), 0);
  }

  @Test
  public void threadsDoNotChangeAScore() {
    ImagePlus truth = image(photo(210, 300).getProcessor().rotateLeft());
    ResultsTable one = measure("threads=1", photo(300, 210), truth);
    ResultsTable eight = measure("threads=8", photo(300, 210), truth);
    for (String column :
        List.of("psnr", "ssim", "rgbssim", "niqe", "piqe", "noise", "brightness")) {
      assertTrue(column, Double.isFinite(one.getValue(column, 0)));
      assertEquals(column, one.getValue(column, 0), eight.getValue(column, 0), 0);
    }
  }

  @Test
  public void imagesInTheSameUnitsShareTheReferencesLevels() {
    assertEquals(40, psnr("", ramp(16, 510, 10), ramp(16, 500, 10)), 1e-3);
    assertEquals(40, psnr("", ramp(32, 510, 10), ramp(16, 500, 10)), 1e-3);
    assertEquals(60, psnr("black=0 white=10000", ramp(16, 510, 10), ramp(16, 500, 10)), 1e-3);
    ImageProcessor inverted = ramp(8, 255, -2);
    inverted.invertLut();
    assertTrue(psnr("", inverted, ramp(8, 0, 2)) > 100);
  }

  @Test
  public void imagesInDifferentUnitsFillTheirTypes() {
    assertTrue(psnr("", ramp(16, 0, 257), ramp(8, 0, 1)) > 100);
    assertTrue(psnr("", ramp(32, 0, 1 / 255.0), ramp(8, 0, 1)) > 100);
    assertTrue(psnr("black=0 white=2550", ramp(16, 0, 10), ramp(8, 0, 1)) > 100);
    assertTrue(psnr("black=0 white=2550", ramp(8, 0, 1), ramp(16, 0, 10)) > 100);
    assertTrue(psnr("", ramp(8, 0, 1).convertToRGB(), ramp(8, 0, 1)) > 100);
  }

  @Test
  public void aHyperstackHasARowForEachPlaneInItsOwnUnits() {
    ImagePlus image = stack(24, i -> plane(16, 20, 20, (x, y) -> 100 * i + 2 * x));
    image.setDimensions(2, 3, 4);
    ResultsTable table = measure("", image, image);
    assertEquals(24, table.size());
    for (int row = 0; row < table.size(); row++) {
      int index =
          image.getStackIndex(
              (int) table.getValue("channel", row),
              (int) table.getValue("slice", row),
              (int) table.getValue("frame", row));
      assertEquals(100 * (index - 1) + 19, table.getValue("brightness", row), 0.01);
      assertEquals("a steady rise is no flicker", 0, table.getValue("flicker", row), 0.01);
      assertEquals(1, table.getValue("ssim", row), 1e-9);
    }
  }

  @Test
  public void oneReferenceServesAFlickeringSeries() {
    ImagePlus series = stack(6, t -> ramp(8, 10 * (t % 2), 1));
    ResultsTable table = measure("", series, image(ramp(8, 0, 1)));
    assertEquals(10, table.getValue("flicker", 0), 1e-3);
    assertEquals(Double.POSITIVE_INFINITY, table.getValue("psnr", 4), 0);
    assertEquals(20 * Math.log10(25.5), table.getValue("psnr", 5), 1e-3);
  }

  @Test
  public void aReferenceThatDoesNotFitIsRefused() {
    Refusal size = assertThrows(Refusal.class, () -> measure("", photo(30, 20), photo(20, 30)));
    assertTrue(String.valueOf(size.getMessage()).matches(".*30 x 20.*20 x 30.*"));
    assertThrows(
        Refusal.class,
        () -> measure("", stack(3, t -> ramp(8, 0, 1)), stack(2, t -> ramp(8, 0, 1))));
    assertThrows(Refusal.class, () -> measure("reference=absent", photo(30, 20), null));
  }
}
