package nightjar.command;

import static nightjar.testing.Pictures.assertIdentical;
import static nightjar.testing.Pictures.dark;
import static nightjar.testing.Pictures.image;
import static nightjar.testing.Pictures.largestDifference;
import static nightjar.testing.Pictures.photo;
import static nightjar.testing.Pictures.plane;
import static nightjar.testing.Pictures.psnr;
import static nightjar.testing.Pictures.rgb;
import static nightjar.testing.Pictures.samples;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.image.IndexColorModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import nightjar.command.base.BadSetting;
import nightjar.compute.Monitor;
import nightjar.testing.Gpus;
import nightjar.testing.Pictures;
import nightjar.testing.Pictures.Pattern;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** Single pictures that break tools like this one. Every enhancing command runs them. */
@RunWith(Parameterized.class)
public class CasesTest {
  @Parameterized.Parameter public Contestant command;

  @Parameterized.Parameters(name = "{0}")
  public static List<Contestant> commands() {
    return Contestant.ALL;
  }

  private ImageProcessor run(ImageProcessor plane) {
    return command.run(image(plane)).getProcessor();
  }

  @Test
  public void oddSizesComeOutTheSame() {
    for (int[] size : new int[][] {{1, 1}, {1, 17}, {17, 1}, {2, 3}, {37, 23}, {513, 511}}) {
      ImagePlus input = photo(size[0], size[1]);
      assertArrayEquals(input.getDimensions(), command.run(input).getDimensions());
      ImageProcessor floats = run(dark(32, Math.min(size[0], 40), size[1], 1, 1));
      assertTrue(Arrays.stream(samples(floats)).allMatch(Double::isFinite));
    }
  }

  @Test
  public void flatStaysFlatAndFinite() {
    for (int bits : new int[] {8, 16, 32}) {
      double top = bits == 32 ? 1 : (1 << bits) - 1;
      assertEquals(
          0,
          largestDifference(
              plane(bits, 40, 30, (x, y) -> 0), run(plane(bits, 40, 30, (x, y) -> 0))),
          top / 255);
      ImageProcessor white = plane(bits, 40, 30, (x, y) -> top);
      assertEquals(0, largestDifference(white, run(white)), top / 255);
    }
    ImageProcessor halves = run(plane(8, 400, 40, (x, y) -> x < 200 ? 255 : 90));
    for (int y = 0; y < 40; y++) {
      for (int x = 0; x < 400; x++) {
        assertTrue("a hole at " + x, halves.get(x, y) > 10);
        if (Math.abs(x - 200) > 100) {
          assertEquals(halves.get(x < 200 ? 0 : 399, 0), halves.get(x, y), 1);
        }
      }
    }
  }

  @Test
  public void nanStaysInItsPixelAndOtherStraysAreClamped() {
    ImageProcessor clean = dark(32, 64, 48, 1, 1);
    ImageProcessor input = clean.duplicate();
    input.setf(10, 10, Float.NaN);
    input.setf(40, 12, Float.POSITIVE_INFINITY);
    input.setf(50, 40, -3);
    ImageProcessor result = run(input);
    double[] values = samples(result);
    for (int i = 0; i < values.length; i++) {
      assertEquals("sample " + i, i == 10 * 64 + 10, Double.isNaN(values[i]));
      assertTrue(
          command.keepsUnits() ? !Double.isInfinite(values[i]) : !(values[i] < 0 || values[i] > 1));
    }
    assertTrue(result.getf(40, 12) > result.getf(50, 40));
    assertEquals("beside the NaN", run(clean).getf(11, 10), result.getf(11, 10), 0.1);
  }

  @Test
  public void nothingWrapsAtSixteenBits() {
    for (boolean signed : new boolean[] {false, true}) {
      ImagePlus input = image(plane(16, 64, 32, (x, y) -> x >= 40 ? 65535 : x < 8 ? 0 : 300 * x));
      if (signed) {
        input.getLocalCalibration().setSigned16BitCalibration();
      }
      ImagePlus result = command.run(input);
      assertEquals(signed, result.getCalibration().isSigned16Bit());
      for (int x = 0; x < 64; x++) {
        int value = result.getProcessor().get(x, 16);
        assertTrue(x + ": " + value, x >= 40 ? value > 45_000 : x >= 8 || value < 20_000);
      }
    }
  }

  @Test
  public void twelveBitsInSixteenGiveTheSamePicture() {
    ImageProcessor twelve = run(plane(16, 1366, 8, (x, y) -> 3 * x));
    ImageProcessor full = run(plane(16, 1366, 8, (x, y) -> 3 * x * 65535.0 / 4095));
    twelve.multiply(command.keepsUnits() ? 65535.0 / 4095 : 1);
    assertEquals(0, largestDifference(twelve, full), 257);
    assertTrue(Arrays.stream(samples(twelve)).distinct().count() > 600);
  }

  @Test
  public void theSpecimenFillsTheRangeDespiteOffsetAndHotPixels() {
    Random noise = new Random(1);
    Pattern cell =
        (x, y) ->
            500
                + 900 * Math.exp(-(Math.pow(x - 48, 2) + Math.pow(y - 40, 2)) / 300)
                + 3 * noise.nextGaussian();
    ImageProcessor input = plane(16, 96, 80, cell);
    for (int[] hot : new int[][] {{5, 5}, {90, 20}, {91, 20}, {0, 79}, {20, 70}}) {
      input.set(hot[0], hot[1], 60_000);
    }
    ImageProcessor result = run(input);
    assertEquals(
        command.keepsUnits() ? 1400 : 60_000,
        result.get(48, 40),
        command.keepsUnits() ? 30 : 12_000);
    assertTrue(result.get(80, 72) < 13_000);
  }

  @Test
  public void greyAndItsColourCopyAgree() {
    ImageProcessor grey = dark(8, 70, 50, 255, 1);
    ImageProcessor result = run(grey);
    ColorProcessor colour = (ColorProcessor) run(rgb(grey, grey, grey));
    assertNeutral(colour);
    assertEquals(0, largestDifference(result, colour.getChannel(2, null)), 1);
  }

  @Test
  public void aDarkWedgeStaysNeutralAndInOrder() {
    ImageProcessor wedge = plane(8, 320, 40, (x, y) -> 2 + x / 40 * 6);
    ColorProcessor result = (ColorProcessor) run(rgb(wedge, wedge, wedge));
    assertNeutral(result);
    // The published multi-exposure blend turns back above 32 of 255, as its manual page says.
    int end = command.toString().equals("chromaticity mode=multi") ? 240 : 320;
    for (int x = 60; x < end; x += 40) {
      int rise = (result.get(x, 20) & 0xff) - (result.get(x - 40, 20) & 0xff);
      // The perception model presses the brightest tones together, as its page says.
      assertTrue(
          "a rise of " + rise + " at " + x, rise >= (command.name().equals("perception") ? 0 : 1));
    }
  }

  @Test
  public void aClippedDiscStaysNeutral() {
    ImageProcessor input = photo(160, 160).getProcessor();
    input.setColor(0xffffffff);
    input.fillOval(40, 40, 80, 80);
    int[] centre = run(input).getPixel(80, 80, null);
    assertTrue(Arrays.toString(centre), centre[1] > 200);
    assertEquals(centre[1], centre[0], 3);
    assertEquals(centre[1], centre[2], 3);
  }

  @Test
  public void threadsDoNotMatter() {
    for (ImagePlus input : List.of(photo(67, 411), image(dark(32, 45, 397, 1, 1)))) {
      ImagePlus one = command.run(input, "threads=1");
      assertIdentical(one, command.run(input, "threads=8"));
      assertIdentical(one, command.run(input, "threads=3"));
      assertIdentical(one, command.run(input, "threads=1"));
    }
  }

  @Test
  public void strengthRisesSteadilyFromTheInput() {
    ImagePlus input = photo(64, 48);
    assertIdentical(input, command.run(input, "strength=0"));
    double last = Double.POSITIVE_INFINITY;
    for (double strength : new double[] {0.4, 0.7, 1, 1.5}) {
      double likeness =
          psnr(input.getProcessor(), command.run(input, "strength=" + strength).getProcessor());
      assertTrue("at " + strength, likeness < last);
      last = likeness;
    }
    assertIdentical(photo(64, 48), input);
  }

  @Test
  public void indexedColourIsEnhancedAsItLooks() {
    byte[][] table = new byte[3][256];
    Random random = new Random(1);
    for (byte[] column : table) {
      for (int i = 0; i < 256; i++) {
        column[i] = (byte) random.nextInt(120);
      }
    }
    ImageProcessor indexed = dark(8, 48, 40, 255, 1);
    indexed.setColorModel(new IndexColorModel(8, 256, table[0], table[1], table[2]));
    assertEquals(0, largestDifference(run(indexed.convertToRGB()), run(indexed)), 0);
  }

  @Test
  public void anInvertedLutIsEnhancedAsItLooks() {
    ImageProcessor plain = dark(8, 48, 40, 255, 1);
    ImageProcessor inverted = plain.duplicate();
    inverted.invert();
    inverted.invertLut();
    ImageProcessor result = run(inverted);
    assertTrue(result.isInvertedLut());
    result.invert();
    assertEquals(0, largestDifference(run(plain), result), 1);
  }

  @Test
  public void wrongSettingsAreNamed() {
    String[][] cases = {
      {"strenght=1", "strenght", "strength"},
      {"strength=7", "strength", "0 to 2"},
      {"strength=0,5", "strength", "point"},
      {"channels=rgb", "channels", "auto, color or separate"},
      {"white=high", "white", "a number"}
    };
    for (String[] wrong : cases) {
      String message =
          assertThrows(BadSetting.class, () -> command.run(photo(8, 8), wrong[0])).getMessage();
      assertTrue(message, message.contains(wrong[1]) && message.contains(wrong[2]));
      assertEquals(1, message.lines().count());
    }
  }

  @Test
  public void gpuGivesTheCpuResultAndOneMessageIfNoGpuComputes() {
    List<String> notices = new ArrayList<>();
    Monitor monitor = Monitor.telling(notices::add);
    ImagePlus expected = command.run(photo(40, 30));
    ImagePlus actual = command.run(photo(40, 30), "device=gpu", monitor);
    if (notices.isEmpty() && Gpus.present("gpu")) {
      assertTrue(Pictures.psnr(expected.getProcessor(), actual.getProcessor()) >= 45);
    } else {
      assertIdentical(expected, actual);
      assertEquals(1, notices.size());
      assertTrue(notices.get(0).contains("CPU"));
    }
  }

  private static void assertNeutral(ColorProcessor colour) {
    assertEquals(0, largestDifference(colour.getChannel(1, null), colour.getChannel(2, null)), 1);
    assertEquals(0, largestDifference(colour.getChannel(3, null), colour.getChannel(2, null)), 1);
  }
}
