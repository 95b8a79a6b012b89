package nightjar.command;

import static nightjar.testing.Pictures.assertIdentical;
import static nightjar.testing.Pictures.image;
import static nightjar.testing.Pictures.mean;
import static nightjar.testing.Pictures.plane;
import static nightjar.testing.Pictures.psnr;
import static nightjar.testing.Pictures.stack;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import nightjar.command.base.BadSetting;
import nightjar.testing.Commands;
import nightjar.testing.Pictures.Pattern;
import org.junit.Test;

/** What a biologist relies on, on made-up series with noise of deviation 8. */
public class DenoiseTest {
  private static final List<String> FILTERS = List.of("filter=transform", "filter=patch");
  private static final int WIDTH = 144;
  private static final int HEIGHT = 96;
  private static final double SIGMA = 8;

  @Test
  public void aMovingSpotKeepsItsHeightAndLeavesNoGhost() {
    for (String filter : FILTERS) {
      for (double height : new double[] {48, 150}) {
        ImageProcessor result = plane(run(filter, clip(9, t -> spot(30 + 10 * t, height))), 4);
        assertEquals(filter, 1, heightAt(result, 70) / height, 0.25);
        for (int x : new int[] {40, 50, 60, 80, 90, 100}) {
          assertEquals(filter + " at " + x, 0, heightAt(result, x), SIGMA / 2);
        }
      }
    }
  }

  @Test
  public void aSpotLitForOneFrameSurvivesThereAlone() {
    for (String filter : FILTERS) {
      for (double height : new double[] {48, 150}) {
        ImagePlus result = run(filter, clip(9, t -> spot(70, t == 4 ? height : 0)));
        for (int t = 0; t < 9; t++) {
          double found = heightAt(plane(result, t), 70);
          assertEquals(filter + t, t == 4 ? height : 0, found, t == 4 ? height / 4 : SIGMA / 2);
        }
      }
    }
  }

  @Test
  public void eachShotComesOutAsIfItWereAlone() {
    Pattern stripes = (x, y) -> x / 12 % 2 == 0 ? 40 : 140;
    Pattern discs = (x, y) -> Math.hypot(x % 48 - 24, y % 48 - 24) < 17 ? 150 : 50;
    ImagePlus both = clip(10, t -> t < 5 ? stripes : discs);
    for (String filter : FILTERS) {
      ImagePlus result = run(filter, both);
      for (int first : new int[] {0, 5}) {
        assertIdentical(
            run(filter, stack(5, t -> plane(both, first + t))),
            stack(5, t -> plane(result, first + t)));
      }
    }
  }

  @Test
  public void neighboursInTimeHelpAndRepeatedFramesDoNoHarm() {
    Pattern texture = (x, y) -> 100 + 30 * Math.sin(x * x / 90.0) * Math.cos(y * y / 70.0);
    ImageProcessor clean = plane(8, WIDTH, HEIGHT, texture);
    ImagePlus noisy = clip(7, t -> texture);
    double still = psnr(clean, plane(run("", image(plane(noisy, 3))), 0));
    assertTrue(still > psnr(clean, plane(noisy, 3)) + 3);
    assertTrue(psnr(clean, plane(run("", noisy), 3)) > still + 2);
    assertEquals(still, psnr(clean, plane(run("", stack(7, t -> plane(noisy, 3))), 3)), 1);
  }

  @Test
  public void aStillTextureThatLooksLikeNoiseIsToldFromItOverTime() {
    Random random = new Random(4);
    ImageProcessor clean = plane(8, WIDTH, HEIGHT, (x, y) -> random.nextGaussian(120, 20));
    ImagePlus noisy = clip(7, t -> clean::get);
    ImagePlus result = run("", noisy);
    assertEquals(SIGMA, recordedNoise(result), SIGMA / 10);
    assertTrue(psnr(clean, plane(result, 3)) > psnr(clean, plane(noisy, 3)) + 6);
  }

  @Test
  public void unitsAndEachFramesMeanAreKept() {
    Random random = new Random(2);
    ImagePlus input =
        stack(
            7,
            t ->
                plane(
                    16,
                    WIDTH,
                    HEIGHT,
                    (x, y) -> random.nextGaussian(2000 + 5 * x + 15 * (t % 2), 80)));
    for (String options : List.of("", "black=2200 white=2400", "noise=80")) {
      ImagePlus result = run(options, input);
      assertEquals(80, recordedNoise(result), 8);
      for (int t = 0; t < 7; t++) {
        assertEquals(options, mean(plane(input, t)), mean(plane(result, t)), 1);
      }
    }
  }

  @Test
  public void theEstimateFollowsAdapt() {
    Random random = new Random(3);
    ImagePlus input =
        stack(5, t -> plane(8, WIDTH, HEIGHT, (x, y) -> random.nextGaussian(120, 8 + t)));
    double[] each = recordedNoises(run("adapt=frame", input));
    double[] smooth = recordedNoises(run("adapt=smooth", input));
    assertTrue(each[4] - each[0] > 2);
    assertEquals(0, smooth[4] - smooth[0], 1.5);
    assertEquals(1, recordedNoises(run("adapt=series", input)).length);
  }

  @Test
  public void moreSmoothingLeavesLessNoiseAndNoneLeavesAll() {
    ImagePlus input = clip(1, t -> spot(0, 0));
    ImageProcessor clean = plane(8, WIDTH, HEIGHT, spot(0, 0));
    assertIdentical(input, run("smoothing=0", input));
    assertIdentical(input, run("noise=0", input));
    double last = 0;
    for (String smoothing : List.of("0.3", "0.6", "1")) {
      double quality = psnr(clean, plane(run("smoothing=" + smoothing, input), 0));
      assertTrue(quality > last);
      last = quality;
    }
  }

  @Test
  public void aWrongNoiseLevelIsRefusedByName() {
    for (String value : List.of("-1", "high", "0,5", "NaN")) {
      BadSetting refusal =
          assertThrows(BadSetting.class, () -> run("noise=" + value, clip(1, t -> spot(0, 0))));
      assertTrue(refusal.getMessage().startsWith("noise takes auto or"));
    }
  }

  /** The level on the record, for the middle frame. */
  static double recordedNoise(ImagePlus result) {
    double[] levels = recordedNoises(result);
    return levels[levels.length / 2];
  }

  private static double[] recordedNoises(ImagePlus result) {
    String list = result.getStringProperty("nightjar_estimated_noise_c1_z1");
    return Arrays.stream(list.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  private static ImagePlus run(String options, ImagePlus image) {
    return Commands.run("denoise", options, image);
  }

  private static ImagePlus clip(int length, IntFunction<Pattern> scenes) {
    Random random = new Random(1);
    return stack(
        length,
        t ->
            plane(
                8, WIDTH, HEIGHT, (x, y) -> random.nextGaussian(scenes.apply(t).at(x, y), SIGMA)));
  }

  /** A spot of deviation 1.5 pixels on a gently varying background. */
  private static Pattern spot(int at, double height) {
    return (x, y) ->
        60
            + 12 * Math.sin(x / 11.0) * Math.cos(y / 8.0)
            + height * Math.exp(-(Math.pow(x - at, 2) + Math.pow(y - 48, 2)) / 4.5);
  }

  /** The height of the spot that fits best. */
  private static double heightAt(ImageProcessor plane, int at) {
    double product = 0;
    double norm = 0;
    for (int y = 45; y <= 51; y++) {
      for (int x = at - 3; x <= at + 3; x++) {
        double background = spot(at, 0).at(x, y);
        double shape = spot(at, 1).at(x, y) - background;
        product += shape * (plane.getf(x, y) - background);
        norm += shape * shape;
      }
    }
    return product / norm;
  }
}
