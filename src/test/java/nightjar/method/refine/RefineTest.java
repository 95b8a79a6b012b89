package nightjar.method.refine;

import static nightjar.testing.Naive.channels;
import static nightjar.testing.Naive.like;
import static nightjar.testing.Pictures.dark;
import static nightjar.testing.Pictures.image;
import static nightjar.testing.Pictures.largestDifference;
import static nightjar.testing.Pictures.photo;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import com.pholser.junit.quickcheck.Property;
import com.pholser.junit.quickcheck.When;
import com.pholser.junit.quickcheck.generator.InRange;
import com.pholser.junit.quickcheck.runner.JUnitQuickcheck;
import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.util.Arrays;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.loops.LoopBuilder;
import net.imglib2.type.numeric.real.FloatType;
import nightjar.Nightjar;
import nightjar.command.base.BadSetting;
import nightjar.command.base.NightjarCommand;
import nightjar.compute.Job;
import nightjar.compute.Monitor;
import nightjar.compute.Refusal;
import nightjar.image.Shape;
import nightjar.image.Workspace;
import nightjar.testing.Commands;
import nightjar.testing.Frames;
import nightjar.testing.Pictures;
import org.junit.Test;
import org.junit.runner.RunWith;

/** The moments against plain sums, and each model on targets that it can and cannot reach. */
@RunWith(JUnitQuickcheck.class)
public class RefineTest {
  private final double[][][] original = Frames.random(new Shape(45, 38, 3), 0.02, 0.3, 1);

  private static ImagePlus refine(ImagePlus dark, ImagePlus enhanced, String options) {
    NightjarCommand command = Commands.settings("refine", "enhanced=attached " + options).command();
    command.attach(enhanced);
    return (ImagePlus) command.process(dark, Monitor.SILENT).result();
  }

  @Property(trials = 12)
  public void momentsAreSumsAgainstCosines(
      @When(seed = 1) @InRange(min = "1", max = "30") int width,
      @When(seed = 2) @InRange(min = "1", max = "220") int height,
      @When(seed = 3) @InRange(min = "1", max = "4") int order) {
    double[][][] terms = Frames.random(new Shape(width, height, 4), 0, 1, 1);
    double[][][] target = Frames.random(new Shape(width, height, 3), 0, 1, 2);
    try (Workspace work = new Workspace(new Job(2, Monitor.SILENT))) {
      Moments moments = new Moments(Frames.planes(terms), Frames.planes(target), order, work);
      assertSums(terms[3], terms[1], moments.ofTerms(3, 1), 2 * order - 1);
      assertSums(terms[2], target[2], moments.ofTarget(2, 2), order);
      assertEquals(
          Arrays.stream(target).mapToDouble(c -> sum(c, c, 0, 0)).sum(), moments.energy(), 1e-2);
    }
  }

  private static void assertSums(double[][] a, double[][] b, double[][] sums, int frequencies) {
    for (int v = 0; v < frequencies; v++) {
      for (int u = 0; u + v < frequencies; u++) {
        assertEquals(sum(a, b, u, v), sums[v][u], 1e-3);
      }
    }
  }

  private static double sum(double[][] a, double[][] b, int u, int v) {
    double[][] products =
        like(
            a,
            (x, y) ->
                a[y][x]
                    * b[y][x]
                    * Math.cos(Math.PI * u * (x + 0.5) / a[0].length)
                    * Math.cos(Math.PI * v * (y + 0.5) / a.length));
    return Arrays.stream(products).flatMapToDouble(Arrays::stream).sum();
  }

  /** The original under shading of order 4, a mix of its channels, a lift and a root term. */
  private double[][][] target(double lift, double root) {
    return channels(
        3,
        c ->
            like(
                original[c],
                (x, y) -> {
                  double shading =
                      1.5
                          + 0.5
                              * Math.cos(Math.PI * 2 * (x + 0.5) / 45)
                              * Math.cos(Math.PI * (y + 0.5) / 38);
                  return shading
                      * (original[c][y][x]
                          + 0.2 * original[(c + 1) % 3][y][x]
                          + lift
                          + root * Math.sqrt(original[0][y][x] * original[2][y][x]));
                }));
  }

  private double miss(double[][][] target, ColourModel colours, int order) {
    double[][][] result =
        Frames.compute(
            2,
            work ->
                order == Refinement.PER_PIXEL
                    ? PixelShading.refine(
                        colours.terms(Frames.planes(original)), Frames.planes(target), work)
                    : SmoothShading.refine(
                        colours.terms(Frames.planes(original)),
                        Frames.planes(target),
                        order,
                        work));
    return Arrays.stream(
            channels(
                3, c -> like(target[c], (x, y) -> Math.abs(target[c][y][x] - result[c][y][x]))))
        .flatMap(Arrays::stream)
        .flatMapToDouble(Arrays::stream)
        .max()
        .orElseThrow();
  }

  @Test
  public void eachModelReachesWhatItCanExpressAndNoMore() {
    assertTrue(miss(target(0, 0), ColourModel.LINEAR, 4) < 1e-3);
    assertTrue(miss(target(0, 0), ColourModel.LINEAR, 3) > 0.05);
    assertTrue(miss(target(0.1, 0), ColourModel.LINEAR, 7) > 0.05);
    assertTrue(miss(target(0.1, 0), ColourModel.AFFINE, 10) < 1e-3);
    assertTrue(miss(target(0, 0.5), ColourModel.AFFINE, 5) > 0.02);
    assertTrue(miss(target(0, 0.5), ColourModel.ROOT, 5) < 1e-3);
    assertTrue(miss(target(0.1, 0.5), ColourModel.ROOTAFFINE, 20) < 1e-3);
  }

  @Test
  public void perPixelShadingFollowsAnyBrightness() {
    double[][] shading = Frames.random(new Shape(45, 38, 1), 0.5, 1.5, 5)[0];
    double[][][] smooth = target(0, 0);
    double[][][] rough = channels(3, c -> like(shading, (x, y) -> shading[y][x] * smooth[c][y][x]));
    assertTrue(miss(rough, ColourModel.LINEAR, Refinement.PER_PIXEL) < 1e-3);
    assertTrue(miss(rough, ColourModel.LINEAR, 10) > 0.1);
  }

  @Test
  public void theRefineKeyIsTheCommandOnTheMethodsResult() {
    for (ImagePlus input : new ImagePlus[] {photo(60, 50), image(dark(16, 60, 50, 3000, 1))}) {
      ImagePlus twoSteps = refine(input, Commands.run("chromaticity", "", input), "");
      assertEquals(
          0,
          largestDifference(
              twoSteps.getProcessor(),
              Commands.run("chromaticity", "refine", input).getProcessor()),
          1);
    }
  }

  @Test
  public void theEnhancedImageMayBeOfAnotherType() {
    ImagePlus grey = image(dark(8, 40, 30, 255, 1));
    ImageProcessor bright = dark(8, 40, 30, 800, 1);
    ImageProcessor expected = refine(grey, image(bright), "").getProcessor();
    ImageProcessor floats = Pictures.plane(32, 40, 30, (x, y) -> bright.get(x, y) / 255.0);
    for (ImageProcessor other :
        new ImageProcessor[] {floats, Pictures.rgb(bright, bright, bright)}) {
      assertEquals(
          0, largestDifference(expected, refine(grey, image(other), "").getProcessor()), 1);
    }
  }

  @Test
  public void singularInputsGiveTheTargetsLevel() {
    for (String options : new String[] {"", "shading=pixel", "matrix=rootaffine order=20"}) {
      ImagePlus flat = image(Pictures.plane(8, 9, 7, (x, y) -> 10));
      ImageProcessor target = Pictures.plane(8, 9, 7, (x, y) -> 120);
      assertEquals(
          options,
          0,
          largestDifference(target, refine(flat, image(target), options).getProcessor()),
          0);
    }
  }

  @Test
  public void mismatchesAreNamed() {
    String message =
        assertThrows(Refusal.class, () -> refine(photo(40, 30), photo(41, 30), "")).getMessage();
    assertTrue(message, message.contains("41 x 30") && message.contains("40 x 30"));
    assertThrows(Refusal.class, () -> refine(photo(40, 30), image(dark(8, 40, 30, 255, 1)), ""));
    assertThrows(Refusal.class, () -> Commands.run("refine", "enhanced=absent.png", photo(40, 30)));
    assertThrows(BadSetting.class, () -> Commands.run("refine", "", photo(40, 30)));
  }

  @Test
  public void theJavaApiTakesTheEnhancedImageItself() {
    Img<FloatType> dark = ArrayImgs.floats((float[]) dark(32, 20, 16, 1, 1).getPixels(), 20, 16);
    Img<FloatType> bright = dark.copy();
    bright.forEach(pixel -> pixel.mul(3.0));
    LoopBuilder.setImages(
            bright, Nightjar.method("refine").with("enhanced", bright).apply(dark).image())
        .forEachPixel((expected, actual) -> assertEquals(expected.get(), actual.get(), 1e-3));
  }
}
