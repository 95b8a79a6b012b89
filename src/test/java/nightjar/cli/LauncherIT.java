package nightjar.cli;

import static nightjar.testing.Pictures.assertIdentical;
import static nightjar.testing.Pictures.mean;
import static nightjar.testing.Pictures.photo;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import ij.process.ImageProcessor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import nightjar.io.ImageFiles;
import nightjar.testing.Commands;
import nightjar.testing.Shell;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** scripts/nightjar from another folder, and real macros in a real headless ImageJ. */
public class LauncherIT {
  private static final String OPEN = "dir = getArgument(); open(dir + 'in.png');\n";

  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private Path folder;

  @Before
  public void writeInput() {
    folder = temporary.getRoot().toPath();
    ImageFiles.write(photo(50, 40), folder.resolve("in.png"), notice -> {});
  }

  @Test
  public void theDemoNeedsNoInputAndBrightensItsScene() throws Exception {
    Shell.nightjar(folder, Map.of(), "demo").assertDone();
    ImageProcessor sheet = ImageFiles.read(folder.resolve("nightjar-demo.png")).getProcessor();
    sheet.setRoi(8, 8, 900, 600);
    double before = mean(sheet.crop());
    sheet.setRoi(916, 8, 900, 600);
    assertTrue(before < 35 && mean(sheet.crop()) > 2 * before);
  }

  @Test
  public void aLinkToTheLauncherWorksInTheCLocale() throws Exception {
    Files.createSymbolicLink(folder.resolve("nj"), Path.of("scripts/nightjar").toAbsolutePath());
    String line =
        "name=$(printf 'n\\303\\251 [1]'); cp in.png \"$name.png\"; ./nj chromaticity \"$name.png\" -o \"$name.bmp\" && cp \"$name.bmp\" out.bmp";
    Shell.run(folder, Map.of("LC_ALL", "C"), List.of("bash", "-c", line)).assertDone();
    assertIdentical(
        Commands.run("chromaticity", "", photo(50, 40)),
        ImageFiles.read(folder.resolve("out.bmp")));
  }

  @Test
  public void guiWithoutADisplaySaysSo() throws Exception {
    Shell.nightjar(folder, Map.of(), "gui").assertFailed(1, "no display");
  }

  @Test
  public void aMacroPassesVariablesAndReadsTheRecord() throws Exception {
    String macro =
        """
        eta = 0.5; way = "single";
        run("Adaptive Chromaticity...", "detail=&eta mode=&way");
        print(getTitle(), getInfo("nightjar_setting_detail"), getInfo("nightjar_record"), nImages);
        saveAs("Tiff", dir + "out.tif");
        selectImage("in.png");
        run("Adaptive Chromaticity...");
        print(getInfo("nightjar_setting_mode"));
        """;
    assertEquals(
        "in-chromaticity 0.5 1 2\nmulti\n",
        Shell.macro(folder, Shell.BRIEF, OPEN + macro).assertDone().out());
    assertIdentical(
        Commands.run("chromaticity", "mode=single detail=0.5", photo(50, 40)),
        ImageFiles.read(folder.resolve("out.tif")));
  }

  @Test
  public void aMacroThatFailsStopsWithOneLineAndStatusOne() throws Exception {
    Map<String, String> macros =
        Map.of(
            "run('Adaptive Chromaticity...', 'mode=multi');",
            "No image",
            OPEN + "run('Adaptive Chromaticity...', 'mdoe=multi');",
            "mdoe",
            "run('No Such Command');",
            "No Such Command",
            "open('absent.png');",
            "absent.png",
            "x = y + 1;",
            "line 1");
    for (Map.Entry<String, String> macro : macros.entrySet()) {
      Shell shell = Shell.macro(folder, Shell.BRIEF, macro.getKey() + "\nprint('went on');");
      assertFalse(
          macro.getKey(), shell.assertFailed(1, macro.getValue()).out().contains("went on"));
    }
    Shell.macro(folder, Shell.BRIEF, "exit(); x = y;").assertDone();
  }
}
