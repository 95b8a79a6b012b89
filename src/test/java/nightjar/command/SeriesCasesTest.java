package nightjar.command;

import static nightjar.testing.Pictures.assertIdentical;
import static nightjar.testing.Pictures.dark;
import static nightjar.testing.Pictures.largestDifference;
import static nightjar.testing.Pictures.mean;
import static nightjar.testing.Pictures.plane;
import static nightjar.testing.Pictures.rgb;
import static nightjar.testing.Pictures.samples;
import static nightjar.testing.Pictures.stack;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.VirtualStack;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import nightjar.testing.Clips;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** Stacks and hyperstacks that break tools like this one. Every enhancing command runs them. */
@RunWith(Parameterized.class)
public class SeriesCasesTest {
  @Parameterized.Parameter public Contestant command;

  @Parameterized.Parameters(name = "{0}")
  public static List<Contestant> commands() {
    return Contestant.ALL;
  }

  @Test
  public void aBlackFrameLeavesItsNeighboursAlone() {
    ImageProcessor scene = dark(8, 64, 48, 255, 1);
    ImagePlus whole = command.run(stack(7, t -> scene));
    ImagePlus broken = command.run(stack(7, t -> t == 3 ? plane(8, 64, 48, (x, y) -> 0) : scene));
    assertEquals(0, mean(plane(broken, 3)), 1);
    for (int t : new int[] {2, 4}) {
      assertEquals(mean(plane(whole, t)), mean(plane(broken, t)), 0.5);
      assertEquals(0, largestDifference(plane(whole, t), plane(broken, t)), 4);
    }
  }

  @Test
  public void aSlowFadeStaysSmooth() {
    ImagePlus result = command.run(stack(30, t -> dark(8, 48, 40, 400 - 11 * t, 1)));
    double[] steps = new double[29];
    Arrays.setAll(steps, t -> mean(plane(result, t + 1)) - mean(plane(result, t)));
    for (int t = 1; t < 28; t++) {

      assertEquals("a jump after frame " + t, (steps[t - 1] + steps[t + 1]) / 2, steps[t], 1.5);
    }
  }

  @Test
  public void nothingCrossesACut() {
    ImageProcessor stripes = plane(8, 96, 64, (x, y) -> x / 6 % 2 == 0 ? 20 : 60);
    ImageProcessor discs =
        plane(8, 96, 64, (x, y) -> Math.hypot(x % 32 - 16, y % 32 - 16) < 10 ? 80 : 25);
    ImagePlus both = command.run(stack(10, t -> t < 5 ? stripes : discs));
    assertEquals(
        0, largestDifference(plane(command.run(stack(5, t -> stripes)), 4), plane(both, 4)), 0);
    assertEquals(
        0, largestDifference(plane(command.run(stack(5, t -> discs)), 0), plane(both, 5)), 0);
  }

  @Test
  public void aHyperstackKeepsEverythingButItsPixels() {
    CompositeImage input = hyperstack();
    CompositeImage result = (CompositeImage) command.run(input);
    assertArrayEquals(input.getDimensions(), result.getDimensions());
    assertEquals(16, result.getBitDepth());
    assertEquals(input.getMode(), result.getMode());
    Calibration calibration = result.getCalibration();
    assertEquals("µm", calibration.getUnit());
    assertArrayEquals(
        new double[] {0.2, 0.2, 0.7, 5},
        new double[] {
          calibration.pixelWidth,
          calibration.pixelHeight,
          calibration.pixelDepth,
          calibration.frameInterval
        },
        0);
    assertEquals(command.keepsUnits(), calibration.calibrated());
    for (int c = 1; c <= 2; c++) {
      assertArrayEquals(input.getChannelLut(c).getBytes(), result.getChannelLut(c).getBytes());
    }
    assertEquals("plane 17", result.getStack().getSliceLabel(17));
    assertEquals(input.getOverlay().get(0).getBounds(), result.getOverlay().get(0).getBounds());
    assertTrue(result.getInfoProperty().endsWith("objective = 63x"));
    assertEquals(command.name(), result.getStringProperty("nightjar_command"));
    assertIdentical(hyperstack(), input);
    assertTrue(input.getCalibration().calibrated());
  }

  @Test
  public void nothingLeaksBetweenChannelsOrSlices() {
    String levels = "black=0 white=4095";
    ImagePlus input = hyperstack();
    ImagePlus result = command.run(input, levels);
    for (int[] at : new int[][] {{1, 2}, {2, 3}}) {
      ImagePlus alone = stack(4, t -> plane(input, input.getStackIndex(at[0], at[1], t + 1) - 1));
      assertIdentical(
          command.run(alone, levels),
          stack(4, t -> plane(result, result.getStackIndex(at[0], at[1], t + 1) - 1)));
    }
  }

  @Test
  public void howAStackIsHeldOrShownDoesNotMatter() {
    ImagePlus plain = stack(4, t -> dark(16, 40, 32, 4000, 7 * t));
    ImagePlus expected = command.run(plain);
    VirtualStack virtual =
        new VirtualStack(40, 32, 4) {
          @Override
          public ImageProcessor getProcessor(int n) {
            return plane(plain, n - 1).duplicate();
          }
        };
    assertIdentical(expected, command.run(new ImagePlus("virtual", virtual)));
    ImagePlus shown = plain.duplicate();
    shown.setSlice(3);
    shown.setDisplayRange(300, 500);
    shown.setRoi(5, 5, 10, 10);
    assertIdentical(expected, command.run(shown));
  }

  @Test
  public void aClipOfAnyOddSizeComesOutTheSameAndFinite() {
    for (int[] size : new int[][] {{1, 1}, {1, 17}, {17, 1}, {37, 23}}) {
      ImagePlus input = moving(32, size[0], size[1]);
      ImagePlus result = command.run(input);
      assertArrayEquals(input.getDimensions(), result.getDimensions());
      for (int t = 0; t < result.getStackSize(); t++) {
        assertTrue(Arrays.stream(samples(plane(result, t))).allMatch(Double::isFinite));
      }
    }
  }

  @Test
  public void aFlatClipStaysAsItIs() {
    for (int level : new int[] {0, 255}) {
      ImagePlus flat = stack(4, t -> plane(8, 40, 30, (x, y) -> level));
      assertEquals(0, largestDifference(plane(flat, 2), plane(command.run(flat), 2)), 1);
    }
  }

  @Test
  public void nanStaysInItsFrame() {
    ImagePlus input = moving(32, 48, 40);
    plane(input, 1).setf(10, 10, Float.NaN);
    plane(input, 2).setf(30, 12, Float.POSITIVE_INFINITY);
    ImagePlus result = command.run(input);
    for (int t = 0; t < result.getStackSize(); t++) {
      assertEquals(
          t == 1 ? 1 : 0,
          Arrays.stream(samples(plane(result, t)))
              .filter(value -> !Double.isFinite(value))
              .count());
    }
    assertTrue(Float.isNaN(plane(result, 1).getf(10, 10)));
  }

  @Test
  public void aClipIsTheSameOnAnyThreadsAndItsColourCopyHasNoTint() {
    ImagePlus grey = moving(8, 48, 150);
    ImagePlus colour = stack(4, t -> rgb(plane(grey, t), plane(grey, t), plane(grey, t)));
    ImagePlus one = command.run(colour, "threads=1");
    assertIdentical(one, command.run(colour, "threads=8"));
    ImageProcessor expected = plane(command.run(grey), 2);
    for (int c = 1; c <= 3; c++) {
      assertEquals(
          0, largestDifference(expected, ((ColorProcessor) plane(one, 2)).getChannel(c, null)), 1);
    }
  }

  /** A noisy pan of four frames. For hdr its exposure alternates, or nothing would be merged. */
  private ImagePlus moving(int bits, int width, int height) {
    double white = bits == 8 ? 255 : 1;
    return stack(
        4,
        t -> {
          double gain = command.name().equals("hdr") && t % 2 == 1 ? 0.8 : 0.3;
          return plane(
              bits,
              width,
              height,
              Clips.noisy(Clips.texture(1, t, 0), gain * white, 0.01 * white, t));
        });
  }

  /** Two channels, three slices and four frames, with all that a microscope's file brings. */
  private static CompositeImage hyperstack() {
    ImagePlus image = stack(24, i -> dark(16, 36, 28, 2000 + 3000 * (i % 2), i % 6 + 7L * (i / 6)));
    image.setDimensions(2, 3, 4);
    image.getStack().setSliceLabel("plane 17", 17);
    CompositeImage composite = new CompositeImage(image, CompositeImage.COMPOSITE);
    composite.setChannelLut(LUT.createLutFromColor(Color.MAGENTA), 1);
    composite.setChannelLut(LUT.createLutFromColor(Color.CYAN), 2);
    Calibration calibration = composite.getCalibration();
    calibration.setUnit("µm");
    calibration.pixelWidth = 0.2;
    calibration.pixelHeight = 0.2;
    calibration.pixelDepth = 0.7;
    calibration.frameInterval = 5;
    calibration.setFunction(Calibration.STRAIGHT_LINE, new double[] {0, 0.5}, "photons");
    composite.setOverlay(new Overlay(new Roi(3, 4, 5, 6)));
    composite.setProperty("Info", "objective = 63x");
    return composite;
  }
}
