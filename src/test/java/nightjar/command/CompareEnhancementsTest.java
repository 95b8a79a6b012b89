package nightjar.command;

import static nightjar.testing.Pictures.photo;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import nightjar.adapter.ImagePlusSubject;
import nightjar.command.base.BadSetting;
import nightjar.command.base.Catalog;
import nightjar.command.base.Definition;
import nightjar.command.base.MethodList;
import nightjar.compute.Monitor;
import nightjar.compute.Refusal;
import nightjar.image.Hyperstack;
import nightjar.io.ImageFiles;
import nightjar.testing.Commands;
import nightjar.testing.Pictures;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The contact sheet: what is on it, and that it is what the methods themselves give. */
public class CompareEnhancementsTest {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private static ImageProcessor panel(ImagePlus sheet, int index, ImagePlus like) {
    ImageProcessor all = sheet.getProcessor();
    all.setRoi(8 + index * (like.getWidth() + 8), 8, like.getWidth(), like.getHeight());
    return all.crop();
  }

  @Test
  public void panelsAreTheInputAndTheResultsWithTheScoresOfMeasure() {
    ImagePlus input = photo(350, 100);
    ImagePlus sheet = Commands.run("compare", "methods=[chromaticity mode=single]", input);
    ImagePlus result = Commands.run("chromaticity", "mode=single", input);
    assertEquals(0, Pictures.largestDifference(input.getProcessor(), panel(sheet, 0, input)), 0);
    assertEquals(0, Pictures.largestDifference(result.getProcessor(), panel(sheet, 1, input)), 0);
    double niqe = MeasureQualityTest.measure("", result, null).getValue("niqe", 0);
    String caption = sheet.getStringProperty("nightjar_panel_2");
    assertTrue(caption, caption.contains(String.format(Locale.ROOT, " ms; NIQE %.2f ", niqe)));
  }

  @Test
  public void aMethodIsGivenTheSecondImageThatItNames() {
    ImagePlus input = photo(350, 40);
    Path file = temporary.getRoot().toPath().resolve("bright.tif");
    ImageFiles.write(Commands.run("chromaticity", "", input), file, notice -> {});
    ImagePlus sheet = Commands.run("compare", "methods=[refine enhanced=" + file + "]", input);
    ImagePlus result = Commands.run("refine", "enhanced=" + file, input);
    assertEquals(0, Pictures.largestDifference(result.getProcessor(), panel(sheet, 1, input)), 0);
  }

  @Test
  public void aSeriesShowsTheChosenFrame() {
    ImagePlus series = Pictures.stack(5, t -> Pictures.dark(8, 350, 20, 255, t));
    for (Map.Entry<String, Integer> shown : Map.of("middle", 2, "5", 4).entrySet()) {
      ImagePlus sheet =
          Commands.run("compare", "methods=chromaticity frame=" + shown.getKey(), series);
      ImageProcessor expected = Pictures.plane(series, shown.getValue()).convertToRGB();
      assertEquals(0, Pictures.largestDifference(expected, panel(sheet, 0, series)), 0);
    }
    assertThrows(Refusal.class, () -> Commands.run("compare", "frame=6", series));
  }

  @Test
  public void allIsEveryMethodThatRunsOnItsOwn() {
    ImagePlus stains = Pictures.stack(12, i -> Pictures.dark(16, 24, 20, 4000, i));
    stains.setDimensions(2, 2, 3);
    String record = Commands.run("compare", "", stains).getInfoProperty();
    assertTrue(record, record.contains("Input, slice 2, frame 2; C1  NIQE n/a"));
    for (Definition method : Catalog.all().stream().filter(Definition::enhances).toList()) {
      assertEquals(record, runs(method, stains), record.contains("= " + method.title() + ", "));
    }
  }

  private static boolean runs(Definition method, ImagePlus image) {
    try {
      Commands.run(method.name(), "", image);
      return true;
    } catch (BadSetting | Refusal e) {
      return false;
    }
  }

  @Test
  public void aListTakesKeysAndValuesWithCommas() {
    List<MethodList.Entry> entries =
        MethodList.parse("Chromaticity exposures=0.1:0.8,2:0.5 detail=1, chromaticity,");
    assertEquals(2, entries.size());
    assertEquals("0.1:0.8,2:0.5", entries.get(0).settings().get("exposures"));
    assertEquals("2", entries.get(1).settings().get("detail"));
    assertEquals(
        List.of("gamma", "auto"),
        MethodList.parse("Adaptive Gamma, enhance low light... denoise=0").stream()
            .map(entry -> entry.settings().definition().name())
            .toList());
    for (String wrong :
        List.of(
            "",
            ",",
            "measure",
            "mode=single",
            "all mode=single",
            "chromaticity mode=x",
            "chromaticity white=9")) {
      assertThrows(
          wrong,
          BadSetting.class,
          () -> Commands.run("compare", "methods=[" + wrong + "]", photo(9, 9)));
    }
  }

  @Test
  public void anImgLib2ImageGivesThePanelsOfItsImagePlus() {
    ImagePlus grey = Pictures.stack(3, t -> Pictures.dark(8, 350, 20, 255, t));
    for (ImagePlus input : List.of(photo(350, 40), grey)) {
      Hyperstack stack = new ImagePlusSubject(input).stack();
      String options = "methods=gamma axes=" + stack.axes().letters();
      ImagePlus sheet =
          (ImagePlus)
              Commands.settings("compare", options)
                  .command()
                  .process(stack.image(), Monitor.SILENT)
                  .result();
      ImagePlus expected = Commands.run("compare", options, input);
      for (int index = 0; index < 2; index++) {
        assertEquals(
            0,
            Pictures.largestDifference(panel(expected, index, input), panel(sheet, index, input)),
            0);
      }
    }
  }
}
