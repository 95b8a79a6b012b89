package nightjar.method.hdr;

import static nightjar.testing.Pictures.mean;
import static nightjar.testing.Pictures.plane;
import static nightjar.testing.Pictures.stack;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import com.pholser.junit.quickcheck.Property;
import com.pholser.junit.quickcheck.When;
import com.pholser.junit.quickcheck.runner.JUnitQuickcheck;
import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.ARGBType;
import nightjar.Nightjar;
import nightjar.Result;
import nightjar.adapter.Colours;
import nightjar.command.base.BadSetting;
import nightjar.io.ImageFiles;
import nightjar.testing.Clips;
import nightjar.testing.Commands;
import nightjar.testing.Needs;
import nightjar.testing.Pictures;
import nightjar.testing.Pictures.Pattern;
import org.junit.Test;
import org.junit.runner.RunWith;

/** Radiance from panning, alternating clips. */
@RunWith(JUnitQuickcheck.class)
public class HdrTest {
  private static final int WIDTH = 128;
  private static final int HEIGHT = 96;

  /** The light of a panning scene of about eight stops. */
  private static Pattern light(int t) {
    Pattern texture = Clips.texture(1, 2.3 * t, -1.2 * t);
    return (x, y) -> 0.06 * Math.exp(9 * (texture.at(x, y) - 0.5));
  }

  /** What a camera with this gamma and black level records. */
  private static ImageProcessor shot(Pattern light, double time, double gamma, double black) {
    Pattern value = (x, y) -> black + (255 - black) * Math.pow(time * light.at(x, y), 1 / gamma);
    return plane(8, WIDTH, HEIGHT, Clips.noisy(value, 1, 0.7, (long) (1e6 * light.at(0, 0))));
  }

  private static ImagePlus clip(double gamma, double black, double... times) {
    return stack(6, t -> shot(light(t), times[t % times.length], gamma, black));
  }

  /** One scale serves all frames, so flicker counts as error too. */
  private static void assertRadiance(ImagePlus result) {
    double[][] ratios = new double[result.getStackSize()][];
    for (int t = 0; t < ratios.length; t++) {
      ImageProcessor found = plane(result, t);
      Pattern truth = light(t);
      ratios[t] =
          IntStream.range(0, WIDTH * HEIGHT)
              .mapToDouble(i -> found.getf(i) / truth.at(i % WIDTH, i / WIDTH))
              .toArray();
    }
    double scale = Clips.median(Arrays.stream(ratios[2]));
    for (double[] frame : ratios) {
      assertEquals(0, Clips.median(Arrays.stream(frame).map(r -> Math.abs(r / scale - 1))), 0.05);
      assertEquals(1, Clips.median(Arrays.stream(frame)) / scale, 0.02);
    }
  }

  @Test
  public void radianceIsRecoveredWhateverIsStated() {
    assertRadiance(Commands.run("hdr", "result=radiance", clip(2.2, 0, 8, 1)));
    assertRadiance(Commands.run("hdr", "result=radiance", clip(2.2, 0, 1, 4, 16)));
    assertRadiance(Commands.run("hdr", "result=radiance exposures=1/80,1/10", clip(1.7, 15, 1, 8)));
    assertRadiance(
        Commands.run("hdr", "result=radiance exposures=1,8 gamma=1.7", clip(1.7, 0, 8, 1)));
  }

  @Test
  public void memorialIsSteadyUnderAPan() {
    Path folder = Needs.shared("data/brackets/memorial");
    ImagePlus clip =
        stack(
            6,
            t -> {
              ImageProcessor whole =
                  ImageFiles.read(folder.resolve(t % 2 == 0 ? "memorial05.png" : "memorial02.png"))
                      .getProcessor();
              whole.setRoi(100 + 3 * t, 300, 240, 200);
              return whole.crop();
            });
    ImagePlus result = Commands.run("hdr", "exposures=1,8", clip);
    double[] means = new double[6];
    for (int t = 0; t < 6; t++) {
      ImageProcessor frame = plane(result, t);
      frame.setRoi(20 - 3 * t, 0, 200, 200);
      means[t] = mean(frame.crop());
      assertEquals(means[0], means[t], 1.5);
    }
  }

  @Test
  public void wholeStopsAreBelievedOnlyWhereTheTonesAllowThem() {
    assertEquals(8, longestExposure(clip(1.7, 15, 1, 8)), 0.01);
    assertEquals(10, longestExposure(clip(2.2, 0, 1, 10)), 0.3);
  }

  private static double longestExposure(ImagePlus clip) {
    String found =
        Commands.run("hdr", "", clip).getStringProperty("nightjar_estimated_exposure_c1_z1");
    return Double.parseDouble(found.split(" ", -1)[1]);
  }

  @Test
  public void whatMovesLeavesNoGhost() {
    ImagePlus clip =
        stack(
            5,
            t -> {
              Pattern ground = light(0);
              Pattern scene =
                  (x, y) ->
                      Math.hypot(x - 24 - 20 * t, y - 48) < 5 ? 0.003 : 0.03 + ground.at(x, y);
              return shot(scene, t % 2 == 0 ? 1 : 8, 2.2, 0);
            });
    ImagePlus result = Commands.run("hdr", "result=radiance exposures=1,8 gamma=2.2", clip);
    for (int t = 1; t < 4; t++) {
      for (int place = 0; place < 5; place++) {
        int x = 24 + 20 * place;
        double expected = place == t ? 0.003 : Math.min(1, 0.03 + light(0).at(x, 48));
        assertEquals(t + " at " + x, 1, plane(result, t).getf(x, 48) / expected, 0.2);
      }
    }
  }

  @Test
  public void radianceOfRgbIsThreeFloatChannelsThroughTime() {
    ImagePlus grey = clip(2.2, 0, 1, 8);
    ImagePlus colour = stack(6, t -> plane(grey, t).convertToRGB());
    colour.getStack().setSliceLabel("second", 2);
    ImagePlus result = Commands.run("hdr", "result=radiance", colour);
    assertEquals(32, result.getBitDepth());
    assertArrayEquals(new int[] {WIDTH, HEIGHT, 3, 1, 6}, result.getDimensions());
    assertEquals("second", result.getStack().getSliceLabel(5));
    assertTrue(Colours.isPhotograph(result));
    assertRadiance(stack(6, t -> plane(result, 3 * t + 2)));
  }

  @Test
  public void radianceOfPackedImgLib2PixelsGainsAChannelAxis() {
    Result<ARGBType> result =
        Nightjar.method("hdr")
            .with("result", "radiance")
            .with("gamma", 2)
            .apply(ArrayImgs.argbs(new int[] {0x80ff8000, 0x80ff8000}, 2, 1));
    assertThrows(IllegalStateException.class, result::image);
    double[] channels = new double[4];
    Arrays.setAll(channels, c -> result.floatImage().getAt(1, 0, c).get());
    assertArrayEquals(new double[] {1, 0.252, 0, 0.502}, channels, 0.001);
  }

  @Property(trials = 30)
  public void aCycleIsFoundFromItsSteps(@When(seed = 1) long seed) {
    Random random = new Random(seed);
    int period = 2 + random.nextInt(6);
    double stop = 0.6 + random.nextDouble();
    double[] steps = new double[16];
    Arrays.setAll(
        steps, k -> stop * ((k + 1) % period - k % period) + 0.005 * random.nextGaussian());
    steps[random.nextInt(16)] = Double.NaN;
    Cycle cycle = Cycle.found(steps, false);
    assertEquals(period, cycle.period());
    assertEquals(stop * (period - 1), cycle.level(-1), 0.1);
  }

  @Test
  public void wrongExposuresAndGammaAreNamed() {
    for (String wrong :
        List.of(
            "exposures=4",
            "exposures=1,0",
            "exposures=1,1/0",
            "exposures=1,,2",
            "exposures=1,1e9",
            "gamma=0",
            "gamma=2,2",
            "result=hdr")) {
      String message =
          assertThrows(
                  wrong, BadSetting.class, () -> Commands.run("hdr", wrong, Pictures.photo(8, 8)))
              .getMessage();
      assertTrue(message, message.startsWith(wrong.substring(0, wrong.indexOf('='))));
    }
  }
}
