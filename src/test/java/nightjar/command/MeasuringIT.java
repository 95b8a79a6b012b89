package nightjar.command;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import nightjar.io.ImageFiles;
import nightjar.testing.Pictures;
import nightjar.testing.Shell;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Real macros in a headless ImageJ. */
public class MeasuringIT {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  @Test
  public void aMacroFitsMeasuresAndComparesInBatchModeInAGermanLocale() throws Exception {
    Path folder = temporary.getRoot().toPath();
    for (int i = 0; i < 9; i++) {
      ImagePlus good = Pictures.image(Pictures.dark(8, 384, 288, 255, i));
      ImageFiles.write(good, folder.resolve("good ones/" + i + ".tif"), notice -> {});
    }
    String macro =
        """
        setBatchMode(true);
        good = getArgument() + "good ones";
        run("Fit NIQE Model...", "input=&good");
        open(good + "/0.tif");
        rename("the truth");
        run("Duplicate...", "title=lifted");
        run("Add...", "value=51");
        run("Measure Image Quality...");
        run("Measure Image Quality...", "reference=[the truth] model=[" + good + "/model.niqe]");
        print(nResults, getResultString("image", 1), isNaN(getResult("psnr", 0)));
        closer = getResult("niqe", 1) < getResult("niqe", 0);
        print(d2s(getResult("psnr", 1), 2), closer);
        saveAs("Results", getArgument() + "scores.csv");
        run("Compare Enhancements...", "methods=chromaticity reference=[the truth]");
        print(getTitle(), substring(getInfo("nightjar_panel_1"), 0, 20));
        """;
    Shell shell = Shell.macro(folder, "-Duser.language=de -Duser.country=DE", macro);
    assertEquals(shell.out() + shell.err(), 0, shell.status());
    assertTrue(shell.err(), shell.err().contains("of 9 pictures"));
    assertEquals(
        List.of("2 lifted 1", "13.98 1", "lifted-compare Input; PSNR 13.98 dB"),
        shell.out().lines().toList());
    String saved = Files.readAllLines(folder.resolve("scores.csv")).get(1);
    assertTrue(saved, saved.replace("\"", "").contains("lifted,1,1,1,,,,"));
  }

  @Test
  public void aMissingReferenceStopsTheMacro() throws Exception {
    String macro =
        """
        newImage("a", "8-bit ramp", 20, 20, 1);
        run("Measure Image Quality...", "reference=nowhere");
        print("went on");
        """;
    Shell shell = Shell.macro(temporary.getRoot().toPath(), "", macro).assertFailed(1, "nowhere");
    assertEquals("", shell.out());
  }
}
