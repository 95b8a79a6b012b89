package nightjar.cli;

import static nightjar.testing.Pictures.assertIdentical;
import static nightjar.testing.Pictures.largestDifference;
import static nightjar.testing.Pictures.mean;
import static nightjar.testing.Pictures.photo;
import static nightjar.testing.Pictures.plane;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotNull;
import static org.junit.Assert.assertTrue;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import nightjar.io.ImageFiles;
import nightjar.testing.Commands;
import nightjar.testing.Folders;
import nightjar.testing.Pictures;
import nightjar.testing.Shell;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** Every file in macros/, in a headless ImageJ. A macro that has no check here fails. */
@RunWith(Parameterized.class)
public class MacrosIT {
  private static final int WIDTH = 96;
  private static final int HEIGHT = 64;

  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  @Parameterized.Parameter public String macro;

  private Path folder;

  /** Runs a macro and looks at what it made. */
  private interface Check {
    void run() throws Exception;
  }

  @Parameterized.Parameters(name = "{0}")
  public static List<String> macros() {
    return Arrays.stream(new File("macros").list()).sorted().toList();
  }

  @Before
  public void chooseAnAwkwardFolder() {
    folder = temporary.getRoot().toPath().resolve("day [1] of 2");
  }

  @Test
  public void givesItsResult() throws Exception {
    Check check =
        Map.<String, Check>of(
                "enhance-folder.ijm", this::enhanceFolder,
                "time-lapse.ijm", this::timeLapse,
                "samples-and-controls.ijm", this::samplesAndControls,
                "before-and-after.ijm", this::beforeAndAfter)
            .get(macro);
    assertNotNull("macros/" + macro + " has no check in MacrosIT", check);
    check.run();
  }

  private Shell run(String argument, int status) throws Exception {
    String file = Path.of("macros", macro).toAbsolutePath().toString();
    Shell shell = Shell.nightjar(temporary.getRoot().toPath(), Map.of(), "macro", file, argument);
    assertEquals(shell.out() + shell.err(), status, shell.status());
    return shell;
  }

  private String write(ImagePlus image, String name) {
    ImageFiles.write(image, folder.resolve(name), notice -> {});
    return folder.resolve(name).toString();
  }

  private ImagePlus read(String name) {
    return IJ.openImage(folder.resolve(name).toString());
  }

  /** Two channels, of which the first bleaches, in 2 slices and 5 frames. */
  private static ImagePlus stains() {
    ImagePlus image =
        Pictures.stack(
            20,
            i -> Pictures.dark(16, WIDTH, HEIGHT, i % 2 == 0 ? 900 - 100 * (i / 4) : 200, i % 4));
    image.setDimensions(2, 2, 5);
    image.getCalibration().frameInterval = 30;
    return new CompositeImage(image, CompositeImage.COMPOSITE);
  }

  private void enhanceFolder() throws Exception {
    write(photo(WIDTH, HEIGHT), "sub/a.png");
    Files.writeString(folder.resolve("notes.txt"), "not an image");
    run(folder.toString(), 0);
    assertIdentical(
        Commands.run("auto", "", photo(WIDTH, HEIGHT)),
        ImageFiles.read(folder.resolve("enhanced/sub/a.png")));
    Files.writeString(folder.resolve("bad.png"), "not an image");
    String told = run(folder.toString(), 1).err();
    assertTrue(told, told.contains("bad.png") && told.contains("0 written, 1 done already, 1 f"));
  }

  private void timeLapse() throws Exception {
    String file = write(stains(), "cells.tif");
    run(file, 0);
    ImagePlus result = read("time-lapse/cells.tif");
    assertIdentical(Commands.run("auto", "adapt=series local=false", stains()), result);
    assertEquals(
        List.of(2, 2, 5), List.of(result.getNChannels(), result.getNSlices(), result.getNFrames()));
    assertEquals(30, result.getCalibration().frameInterval, 0);
    assertTrue("bleaching shows", mean(plane(result, 16)) < 0.9 * mean(plane(result, 0)));

    String onOpenImage =
        "open(getArgument() + 'cells.tif'); runMacro('%s', ''); saveAs('Tiff', getArgument() + 'x.tif');"
            .formatted(Path.of("macros", macro).toAbsolutePath());
    assertTrue(Shell.macro(folder, "", onOpenImage).assertDone().out().contains("adapt=series"));
    assertIdentical(result, read("x.tif"));
  }

  private void samplesAndControls() throws Exception {
    String reference =
        write(Pictures.image(Pictures.dark(16, WIDTH, HEIGHT, 900, 1)), "samples/s.tif");
    write(Pictures.image(Pictures.dark(16, WIDTH, HEIGHT, 300, 2)), "controls/c.tif");
    run(folder + "|" + reference, 0);
    assertEquals(List.of("done", "done"), Folders.column(folder.resolve("same-mapping"), "status"));
    Map<Double, Double> curve = new HashMap<>();
    for (String name : List.of("samples/s.tif", "controls/c.tif")) {
      double[] before = Pictures.samples(read(name).getProcessor());
      double[] after = Pictures.samples(read("same-mapping/" + name).getProcessor());
      for (int i = 0; i < before.length; i++) {
        curve.putIfAbsent(before[i], after[i]);
        assertEquals(name, curve.get(before[i]), after[i], 0);
      }
    }
    double sample = mean(read("same-mapping/samples/s.tif").getProcessor());
    double control = mean(read("same-mapping/controls/c.tif").getProcessor());
    assertTrue(sample + " and " + control, sample > 10_000 && control < 0.8 * sample);
  }

  private void beforeAndAfter() throws Exception {
    run(write(photo(WIDTH, HEIGHT), "street.png"), 0);
    ImageProcessor figure = read("street.png-figure/figure.png").getProcessor();
    ImageProcessor enhanced = Commands.run("auto", "", photo(WIDTH, HEIGHT)).getProcessor();
    assertEquals(0, largestDifference(photo(WIDTH, HEIGHT).getProcessor(), panel(figure, 0)), 0);
    assertEquals(0, largestDifference(enhanced, panel(figure, 1)), 0);
    figure.setRoi(0, HEIGHT, figure.getWidth(), figure.getHeight() - HEIGHT);
    assertTrue("labels", figure.crop().getStats().min < 100);
    assertTrue(
        Files.readString(folder.resolve("street.png-figure/legend.txt")).contains("with Nightjar"));

    run(write(stains(), "cells.tif"), 0);
    ImagePlus merged = Commands.run("auto", "", stains());
    merged.setPosition(1, 2, 3);
    assertEquals(
        0,
        largestDifference(
            new ColorProcessor(merged.getImage()),
            panel(read("cells.tif-figure/figure.png").getProcessor(), 1)),
        1);
  }

  private static ImageProcessor panel(ImageProcessor figure, int index) {
    figure.setRoi(index * (figure.getWidth() - WIDTH), 0, WIDTH, HEIGHT);
    return figure.crop();
  }
}
