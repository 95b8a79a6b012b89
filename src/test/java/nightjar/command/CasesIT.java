package nightjar.command;

import static nightjar.testing.Pictures.assertIdentical;
import static nightjar.testing.Pictures.image;
import static nightjar.testing.Pictures.photo;
import static nightjar.testing.Pictures.plane;
import static nightjar.testing.Pictures.rgb;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import nightjar.command.base.Catalog;
import nightjar.io.ImageFiles;
import nightjar.testing.Commands;
import nightjar.testing.Shell;
import org.junit.Before;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** The hard cases that need a process of their own: macros, locales and small heaps. */
@RunWith(Parameterized.class)
public class CasesIT {
  @ClassRule public static final TemporaryFolder COMMON = new TemporaryFolder();

  private static Path large;

  @Rule public final TemporaryFolder temporary = new TemporaryFolder();
  @Parameterized.Parameter public Contestant command;

  private Path folder;

  @Parameterized.Parameters(name = "{0}")
  public static List<Contestant> commands() {
    return Contestant.ALL;
  }

  /** 24 megapixels that do not change down a column, so that any seam between bands shows. */
  @BeforeClass
  public static void writeLargeImage() {
    large = COMMON.getRoot().toPath().resolve("large.tif");
    ImageProcessor bars = plane(8, 6000, 4000, (x, y) -> 20 + x / 100 + x / 7 % 2 * 10);
    ImageFiles.write(
        image(rgb(bars, bars, plane(8, 6000, 4000, (x, y) -> 30))), large, notice -> {});
  }

  @Before
  public void writeInput() {
    folder = temporary.getRoot().toPath();
    ImageFiles.write(photo(61, 47), folder.resolve("in.tif"), notice -> {});
  }

  @Test
  public void theRecordedLineReplaysInBatchModeInGerman() throws Exception {
    ImageFiles.write(
        Commands.run("gamma", "", photo(61, 47)), folder.resolve("enhanced.tif"), notice -> {});
    ImagePlus expected = command.run(ImageFiles.read(folder.resolve("in.tif")), "strength=0.85");
    String macro =
        """
        setBatchMode(true);
        open(getArgument() + "in.tif");
        %s
        saveAs("Tiff", getArgument() + "out.tif");
        """;
    String line = expected.getStringProperty("nightjar_macro");
    Shell.macro(
            folder, Shell.BRIEF + " -Duser.language=de -Duser.country=DE", macro.formatted(line))
        .assertDone();
    assertIdentical(expected, ImageFiles.read(folder.resolve("out.tif")));
  }

  @Test
  public void aWrongValueStopsTheMacro() throws Exception {
    String macro = "open(getArgument() + 'in.tif'); run('%s', 'strength=0,5'); print('went on');";
    Shell shell =
        Shell.macro(folder, Shell.BRIEF, macro.formatted(Catalog.find(command.name()).label()));
    assertEquals("", shell.assertFailed(1, "strength", "0 to 2").out());
  }

  @Test
  public void twentyFourMegapixelsFinishInTwoGigabytesWithoutSeams() throws Exception {
    runLarge("-Xmx2g").assertDone();
    ImageProcessor result = ImageFiles.read(folder.resolve("out.tif")).getProcessor();
    for (int y = 1; y < 4000; y++) {
      for (int x = 0; x < 6000; x += 53) {
        assertEquals(result.get(x, y - 1) >> 8 & 0xff, result.get(x, y) >> 8 & 0xff, 1);
      }
    }
  }

  @Test
  public void twentyFourMegapixelsAreRefusedInASmallHeap() throws Exception {
    runLarge("-Xmx256m").assertFailed(1, "needs about", "MB", "JAVA_OPTS=-Xmx");
    assertFalse(Files.exists(folder.resolve("out.tif")));
  }

  private Shell runLarge(String heap) throws Exception {
    List<String> arguments =
        new ArrayList<>(List.of(command.name(), large.toString(), "-o", "out.tif"));
    for (String option : command.options().split(" +")) {
      if (!option.isEmpty()) {
        arguments.add("--" + option.replace("enhanced.tif", large.toString()));
      }
    }
    return Shell.nightjar(folder, Map.of("JAVA_OPTS", heap), arguments.toArray(String[]::new));
  }
}
