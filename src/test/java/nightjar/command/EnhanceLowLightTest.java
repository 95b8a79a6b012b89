package nightjar.command;

import static nightjar.testing.Pictures.assertIdentical;
import static nightjar.testing.Pictures.image;
import static nightjar.testing.Pictures.mean;
import static nightjar.testing.Pictures.photo;
import static nightjar.testing.Pictures.plane;
import static nightjar.testing.Pictures.psnr;
import static nightjar.testing.Pictures.rgb;
import static nightjar.testing.Pictures.samples;
import static nightjar.testing.Pictures.stack;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.stream.IntStream;
import nightjar.testing.Clips;
import nightjar.testing.Commands;
import nightjar.testing.Pictures.Pattern;
import org.junit.Test;

/** Each kind of picture gets its own treatment, and each control does what its label says. */
public class EnhanceLowLightTest {
  private static final int SIDE = 128;

  /** Shapes between 0.1 and 0.9. */
  private static final Pattern DAY =
      (x, y) -> 0.5 + 0.3 * Math.sin(x / 9.0) * Math.cos(y / 13.0) + (x / 32 % 2 - 0.5) / 5;

  private static ImageProcessor run(ImageProcessor plane, String options) {
    return Commands.run("auto", options, image(plane)).getProcessor();
  }

  /** A warm colour picture, {@code top} at its white, with noise in levels. */
  private static ColorProcessor warm(Pattern light, double top, double sigma) {
    return rgb(
        plane(8, SIDE, SIDE, Clips.noisy(light, top, sigma, 1)),
        plane(8, SIDE, SIDE, Clips.noisy(light, 0.85 * top, sigma, 2)),
        plane(8, SIDE, SIDE, Clips.noisy(light, 0.7 * top, sigma, 3)));
  }

  private static ImageProcessor green(ImageProcessor colour) {
    return ((ColorProcessor) colour).getChannel(2, null);
  }

  private static double warmth(ImageProcessor colour) {
    ColorProcessor all = (ColorProcessor) colour;
    return mean(all.getChannel(1, null)) - mean(all.getChannel(3, null));
  }

  @Test
  public void anUnderexposedPictureIsExposedFullyHoweverDark() {
    for (double top : new double[] {10, 30, 80}) {
      assertEquals("white at " + top, 125, mean(green(run(warm(DAY, top, 1.5), ""))), 12);
    }
  }

  @Test
  public void aWellExposedPictureIsLeftAlone() {
    ImagePlus day = image(warm(DAY, 255, 2));
    assertIdentical(day, Commands.run("auto", "", day));
  }

  @Test
  public void aBackLitSceneKeepsItsSkyAndGetsNoHalo() {
    ColorProcessor input = warm((x, y) -> y < 64 ? 0.92 : 0.12 * DAY.at(x, y), 255, 0);
    ImageProcessor result = run(input, "");
    for (int y = 0; y < 62; y++) {
      assertEquals("row " + y, green(result).get(60, 0), green(result).get(60, y), 1);
    }
    assertEquals(green(input).get(60, 0), green(result).get(60, 0), 6);
    assertTrue(green(result).get(60, 100) > 2.5 * green(input).get(60, 100));
  }

  @Test
  public void aNightSceneStaysNight() {
    Pattern dark = (x, y) -> 0.08 * DAY.at(x, y);
    Pattern lamp = (x, y) -> Math.hypot(x - 30, y - 30) < 8 ? 1 : dark.at(x, y);
    ColorProcessor night = warm(lamp, 255, 1);
    double lifted = mean(green(run(night, "")));
    assertTrue(lifted > 3 * mean(green(night)));
    assertTrue(lifted < 0.7 * mean(green(run(warm(dark, 255, 1), ""))));
  }

  private static Pattern cells() {
    return (x, y) ->
        12
            + 200 * Math.exp(-(Math.pow(x - 30, 2) + Math.pow(y - 30, 2)) / 30)
            + (x > 64 && y % 16 < 5 ? 22 : 0);
  }

  @Test
  public void aSpecimenShowsItsDimPartsOnADarkBackground() {
    ImageProcessor result = run(plane(8, SIDE, SIDE, Clips.noisy(cells(), 1, 3, 1)), "");
    assertTrue("background " + result.get(20, 100), result.get(20, 100) < 20);
    assertTrue("dim " + result.get(100, 50), result.get(100, 50) > 70);
    assertTrue(Arrays.stream(samples(result)).max().orElseThrow() < 255);
  }

  @Test
  public void aStainStoredAsColourGainsNoOtherColour() {
    ImageProcessor none = plane(8, SIDE, SIDE, (x, y) -> 0);
    ImageProcessor stain = plane(8, SIDE, SIDE, (x, y) -> (cells().at(x, y) - 12) / 4);
    ColorProcessor result = (ColorProcessor) run(rgb(none, stain, none), "");
    assertTrue(green(result).get(100, 50) > 5 * stain.get(100, 50));
    assertEquals(0, mean(result.getChannel(1, null)) + mean(result.getChannel(3, null)), 0.5);
  }

  @Test
  public void aBlueStainKeepsItsBackgroundDark() {
    ImageProcessor none = plane(8, SIDE, SIDE, (x, y) -> 0);
    ImageProcessor stain = plane(8, SIDE, SIDE, Clips.noisy(cells(), 0.25, 1, 1));
    ImageProcessor blue = ((ColorProcessor) run(rgb(none, none, stain), "")).getChannel(3, null);
    assertTrue(blue.get(20, 100) < 20 && blue.get(100, 50) > 60);
  }

  @Test
  public void aNegativeControlStaysDarkWithOrWithoutASpot() {
    for (int spot : new int[] {0, 40}) {
      Pattern field = (x, y) -> Math.hypot(x - 50, y - 50) < 1.5 ? 3 + spot : 3;
      ImageProcessor result = run(plane(8, SIDE, SIDE, Clips.noisy(field, 1, 1.5, 1)), "");
      assertTrue("the mean is " + mean(result), mean(result) < 28);
      assertTrue(result.get(50, 50) >= 4 * spot && result.get(50, 50) < 255);
    }
  }

  @Test
  public void aBlackBorderIsNotTheBackground() {
    Pattern padded = (x, y) -> x < 8 ? 0 : 30 + cells().at(x, y) / 2;
    assertTrue(run(plane(8, SIDE, SIDE, padded), "").get(30, 100) < 28);
  }

  @Test
  public void aLampThatComesIntoViewChangesTheRestSlowly() {
    Pattern lamp = (x, y) -> Math.hypot(x - 30, y - 30) < 6 ? 1 : 0.1 * DAY.at(x, y);
    ImagePlus clip = stack(24, t -> warm(t < 4 ? (x, y) -> 0.1 * DAY.at(x, y) : lamp, 255, 0));
    ImagePlus result = Commands.run("auto", "denoise=0", clip);
    for (int t = 1; t < 24; t++) {
      assertEquals(green(plane(result, t - 1)).get(90, 90), green(plane(result, t)).get(90, 90), 2);
    }
  }

  @Test
  public void aBrightFieldIsNoSpecimen() {
    Pattern field = (x, y) -> x % 32 < 2 ? 500 : x % 32 < 4 ? 4000 : 2000 + y;
    ImageProcessor result = run(plane(16, SIDE, SIDE, field), "");
    assertTrue("the field is " + result.get(16, 0), result.get(16, 0) > 24_000);
  }

  @Test
  public void crushedTonesDoNotTurnIntoBands() {
    ColorProcessor steps = warm((x, y) -> Math.max(0, x - 40) / 88.0, 8, 0);
    ImageProcessor result = green(run(steps, ""));
    int largest =
        IntStream.range(1, SIDE)
            .map(x -> result.get(x, 60) - result.get(x - 1, 60))
            .max()
            .orElseThrow();
    assertTrue("a step of " + largest, largest < 9);
    assertTrue(result.get(SIDE - 1, 60) > 100);
  }

  @Test
  public void denoisingFollowsItsControl() {
    ImageProcessor truth = run(warm(DAY, 40, 0), "denoise=0");
    double off = psnr(truth, run(warm(DAY, 40, 2), "denoise=0"));
    assertTrue(psnr(truth, run(warm(DAY, 40, 2), "")) > off + 8);
    ImageProcessor day = warm(DAY, 255, 0);
    ImageProcessor noisy = warm(DAY, 255, 8);
    assertTrue(psnr(day, run(noisy, "denoise=2")) > psnr(day, noisy) + 5);
  }

  @Test
  public void brightnessColourAndBalanceFollowTheirControls() {
    ColorProcessor input = warm(DAY, 40, 1);
    ImageProcessor plain = run(input, "");
    assertTrue(mean(green(run(input, "brightness=-1"))) < mean(green(plain)) - 20);
    assertTrue(mean(green(run(input, "brightness=1"))) > mean(green(plain)) + 20);
    assertEquals(0, warmth(run(input, "color=0")), 0);
    assertEquals(2 * warmth(plain), warmth(run(input, "color=2")), 1);
    assertTrue(warmth(run(input, "balance=false")) > 1.4 * warmth(plain));
  }

  @Test
  public void withoutLocalContrastOneRisingCurveMapsEveryPixel() {
    ImageProcessor input = plane(8, SIDE, SIDE, (x, y) -> y < 40 ? 2 * x : 90 * DAY.at(x, y) - 9);
    for (String more : new String[] {"", "shadows=2", "brightness=2"}) {
      ImageProcessor result = run(input, "local=false denoise=0 " + more);
      int[] curve = new int[256];
      IntStream.range(0, SIDE * SIDE).forEach(i -> curve[input.get(i)] = result.get(i));
      IntStream.range(0, SIDE * SIDE)
          .forEach(i -> assertEquals(curve[input.get(i)], result.get(i)));
      for (int value = 2; value < 256; value += 2) {
        assertTrue(more + " falls at " + value, curve[value] >= curve[value - 2]);
      }
    }
  }

  @Test
  public void aPassingObjectDoesNotMakeTheRestPump() {
    ImagePlus clip =
        stack(
            20,
            t -> {
              ImageProcessor frame = photo(64, 48).getProcessor();
              frame.setColor(0x505050);
              frame.fillRect(0, 0, t % 10 < 5 ? 0 : 10, 48);
              return frame;
            });
    ImagePlus result = Commands.run("auto", "denoise=0", clip);
    for (int t = 1; t < 20; t++) {
      assertEquals(green(plane(result, t - 1)).get(50, 30), green(plane(result, t)).get(50, 30), 2);
    }
  }
}
