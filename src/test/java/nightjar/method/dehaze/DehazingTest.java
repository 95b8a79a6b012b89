package nightjar.method.dehaze;

import static nightjar.testing.Pictures.mean;
import static nightjar.testing.Pictures.plane;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.util.Arrays;
import nightjar.testing.Clips;
import nightjar.testing.Commands;
import nightjar.testing.Pictures;
import nightjar.testing.Pictures.Pattern;
import org.junit.Test;

/** Dehazing of a textured ground under a sky of pure haze. */
public class DehazingTest {
  private static final double[] AIRLIGHT = {0.7, 0.75, 0.8};

  /** A white speck, which must not be taken for the haze, lies on the ground. */
  private static ImageProcessor hazy(double light) {
    ImageProcessor[] channels = new ImageProcessor[3];
    for (int c = 0; c < 3; c++) {
      Pattern ground = Clips.texture(c, 0, 0);
      double air = AIRLIGHT[c];
      channels[c] =
          plane(
              8,
              120,
              90,
              (x, y) ->
                  Math.hypot(x - 60, y - 70) < 4
                      ? 255
                      : 255 * light * (y < 25 ? air : 0.4 * ground.at(x, y) + 0.6 * air));
    }
    return Pictures.rgb(channels[0], channels[1], channels[2]);
  }

  private static double[] estimated(ImagePlus result, String name) {
    return Arrays.stream(
            result.getStringProperty("nightjar_estimated_" + name + "_c1_z1").split(" "))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private static double groundContrast(ImageProcessor picture) {
    picture.setRoi(0, 40, 50, 50);
    return picture.crop().convertToFloat().getStats().stdDev;
  }

  @Test
  public void contrastRisesAndExposureIsRestored() {
    ImagePlus result = Commands.run("dehaze", "", Pictures.image(hazy(1)));
    assertEquals(AIRLIGHT[0], estimated(result, "airlight.red")[0], 0.005);
    assertEquals(AIRLIGHT[2], estimated(result, "airlight.blue")[0], 0.005);
    assertTrue(groundContrast(result.getProcessor()) > 1.7 * groundContrast(hazy(1)));
    assertEquals(mean(hazy(1)), mean(result.getProcessor()), 3);
    ImagePlus dark = Commands.run("dehaze", "restore=0", Pictures.image(hazy(1)));
    assertTrue(mean(dark.getProcessor()) < mean(hazy(1)) - 10);
  }

  @Test
  public void theAirlightIsSteadyUnlessEachFrameIsTakenAlone() {
    ImagePlus clip = Pictures.stack(6, t -> hazy(1 - 0.05 * (t % 2)));
    double[] steady = estimated(Commands.run("dehaze", "", clip), "airlight.green");
    double[] alone = estimated(Commands.run("dehaze", "adapt=frame", clip), "airlight.green");
    assertEquals(steady[2], steady[3], 0.003);
    assertEquals(0.05 * AIRLIGHT[1], alone[2] - alone[3], 0.005);
  }
}
