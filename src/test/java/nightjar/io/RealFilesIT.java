package nightjar.io;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import nightjar.compute.Refusal;
import nightjar.io.disk.Format;
import nightjar.io.picture.Picture;
import nightjar.testing.Commands;
import nightjar.testing.Needs;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Files from cameras, microscopes and other programs, judged by ImageMagick. */
public class RealFilesIT {
  private static final String AMBIGUOUS = "shapes_multi_size.tif";

  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private static List<Path> images() throws IOException {
    List<Path> images = new ArrayList<>();
    for (String folder : List.of("data/formats", "data/microscopy")) {
      try (Stream<Path> files = Files.walk(Needs.shared(folder))) {
        files
            .filter(file -> Format.of(file).filter(format -> !format.isVideo()).isPresent())
            .sorted()
            .forEach(images::add);
      }
    }
    return images;
  }

  private static ImagePlus unchanged(Path file) {
    ImagePlus image = ImageFiles.read(file);
    int white = image.getBitDepth() == 32 ? 1 : image.getBitDepth() == 16 ? 65535 : 255;
    return Commands.run("gamma", "strength=0 black=0 white=" + white, image);
  }

  @Test
  public void everyImageComesThroughStrengthZero() throws Exception {
    Magick magick = new Magick(temporary.getRoot().toPath());
    List<Path> images = images().stream().filter(file -> !file.endsWith(AMBIGUOUS)).toList();
    assertTrue(images.size() > 50);
    for (Path file : images) {
      ImagePlus result = unchanged(file);
      Format own = Format.of(file).orElseThrow();
      boolean lossyWebP = own == Format.WEBP && Picture.isOne(result);
      Format lossless = own.isTiff() || own == Format.PNG ? own : Format.TIFF;
      Path output = magick.folder().resolve("out." + lossless.ending());
      ImageFiles.write(result, output, notice -> {});
      Magick.Difference difference = magick.compare(file, output);
      // Colour from a palette of 16 bits or from inks is rounded to 8 bits.
      boolean same = difference.largest() <= 0.51;
      assertTrue(file + ": " + difference, lossyWebP ? difference.typical() < 1 : same);
    }
  }

  @Test
  public void pagesOfDifferentSizesAreNamed() {
    Path file = Needs.shared("data/formats/tiff/" + AMBIGUOUS);
    String message = assertThrows(Refusal.class, () -> ImageFiles.read(file)).getMessage();
    assertTrue(message, message.contains("differ in size: 128 x 72, and 64 x 36 on page 2"));
  }

  @Test
  public void microscopesAxesAndCalibrationReachEitherKindOfTiff() {
    assertKept(
        "formats/tiff/multi-channel-time-series.ome.tif", new int[] {439, 167, 3, 1, 7}, 1, 1, 0);
    assertKept("microscopy/time-course.ome.tif", new int[] {256, 256, 1, 2, 10}, 5.2304, 1, 5);
    assertKept("microscopy/drosophila.tif", new int[] {512, 512, 1, 13, 1}, 1.04, 1.04, 0);
  }

  private void assertKept(String name, int[] axes, double width, double depth, double interval) {
    ImagePlus result = unchanged(Needs.shared("data/" + name));
    for (String output : List.of("a.tif", "a.ome.tif")) {
      Path file = temporary.getRoot().toPath().resolve(output);
      ImageFiles.write(result, file, notice -> {});
      ImagePlus back = ImageFiles.read(file);
      Calibration calibration = back.getCalibration();
      assertArrayEquals(name, axes, back.getDimensions());
      assertArrayEquals(
          name,
          new double[] {width, depth, interval},
          new double[] {calibration.pixelWidth, calibration.pixelDepth, calibration.frameInterval},
          1e-6);
      assertTrue(name, calibration.getUnit().matches(width == 1 ? "pixel" : "µm|micron"));
    }
  }
}
