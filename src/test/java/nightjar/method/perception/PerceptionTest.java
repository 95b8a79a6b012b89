package nightjar.method.perception;

import static nightjar.testing.Naive.box;
import static nightjar.testing.Naive.like;
import static nightjar.testing.Pictures.mean;
import static nightjar.testing.Pictures.plane;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import nightjar.image.Shape;
import nightjar.testing.Commands;
import nightjar.testing.Frames;
import nightjar.testing.Naive;
import nightjar.testing.Pictures;
import org.junit.Test;

/** The model against its formulas in doubles, and its steadiness over time. */
public class PerceptionTest {
  /** A room that fades around a steady lamp, so that the model's own number of cycles changes. */
  private final ImagePlus fade =
      Pictures.stack(
          60,
          t -> {
            Pictures.Pattern room = Pictures.scene(1);
            return plane(
                32,
                40,
                30,
                (x, y) -> x < 4 && y < 4 ? 0.4 : room.at(x, y) * 0.3 * Math.pow(0.98, t));
          });

  @Test
  public void followsItsFormulas() {
    for (double top : new double[] {0.02, 0.3, 1}) {
      double[][][] image =
          Frames.random(new Shape(67, 23, top == 0.3 ? 1 : 3), top == 1 ? 0.2 : 0, top, 1);
      Arrays.stream(image).forEach(channel -> Arrays.fill(channel[5], 0));
      Frames.assertClose(naive(image, 0), Commands.run("perception", "", image), 1e-3);
      Frames.assertClose(naive(image, 5), Commands.run("perception", "cycles=5", image), 1e-3);
    }
  }

  @Test
  public void aPictureWithNoDarkPixelIsLeftAlone() {
    double[][][] image = Frames.random(new Shape(20, 20, 3), 0.6, 1, 1);
    Frames.assertClose(image, Commands.run("perception", "", image), 0);
  }

  @Test
  public void smoothingTakesOutTheJumpWhereTheCountChanges() {
    ImagePlus alone = Commands.run("perception", "black=0 white=1 adapt=frame", fade);
    assertTrue(counts(alone).distinct().count() > 1);
    assertTrue("a jump of " + largestJump(alone), largestJump(alone) > 0.25);
    ImagePlus smooth = Commands.run("perception", "black=0 white=1", fade);
    assertTrue("a jump of " + largestJump(smooth), largestJump(smooth) < 0.06);
  }

  @Test
  public void seriesUsesOneCountThroughout() {
    assertEquals(
        1, counts(Commands.run("perception", "black=0 white=1 adapt=series", fade)).count());
  }

  @Test
  public void theMethodsSentenceSaysWhenFramesWereTreatedDifferently() {
    for (String adapt : new String[] {"smooth", "series"}) {
      String sentence =
          Commands.run("perception", "adapt=" + adapt, fade).getStringProperty("nightjar_methods");
      assertEquals(sentence, adapt.equals("smooth"), sentence.endsWith("from frame to frame."));
    }
  }

  @Test
  public void aClipOfOneFrameRepeatedIsThatStill() {
    ImagePlus photo = Pictures.photo(40, 30);
    ImagePlus clip = Commands.run("perception", "", Pictures.stack(4, t -> photo.getProcessor()));
    assertEquals(
        0,
        Pictures.largestDifference(
            Commands.run("perception", "", photo).getProcessor(), plane(clip, 2)),
        0);
  }

  private static DoubleStream counts(ImagePlus result) {
    return Arrays.stream(result.getStringProperty("nightjar_estimated_cycles_c1_z1").split(" "))
        .mapToDouble(Double::parseDouble);
  }

  /** The largest change of mean brightness between two frames, as a share. */
  private static double largestJump(ImagePlus clip) {
    return IntStream.range(1, clip.getStackSize())
        .mapToDouble(t -> Math.abs(Math.log(mean(plane(clip, t)) / mean(plane(clip, t - 1)))))
        .max()
        .orElseThrow();
  }

  private static DoubleStream all(double[][] plane) {
    return Arrays.stream(plane).flatMapToDouble(Arrays::stream);
  }

  private static double[][][] naive(double[][][] input, int fixed) {
    double[][][] current = input;
    for (int k = 1; k <= (fixed > 0 ? fixed : 8); k++) {
      double[][][] image = current;
      double[][] ic = like(image[0], (x, y) -> Arrays.stream(Naive.rgb(image, x, y)).sum() / 3);
      double[][] around = box(ic, 2);
      double[][] ib = like(ic, (x, y) -> Math.min(ic[y][x], around[y][x]));
      double[] dark = all(ib).filter(v -> v > 0 && v <= 0.5).toArray();
      double[] bright = all(ib).filter(v -> v > 0.5).toArray();
      if (dark.length == 0) {
        break;
      }
      double beta =
          Math.sqrt(Math.exp(Math.sqrt(-Math.log10(Arrays.stream(dark).average().orElseThrow()))));
      double gamma =
          Arrays.stream(bright.length > dark.length ? bright : dark).sum()
              / (dark.length + bright.length);
      double u =
          Math.pow(
              all(ib).map(v -> Math.pow(Math.pow(v, beta) + 1, gamma)).average().orElseThrow(),
              1 / beta);
      current = cycle(image, ic, ib, beta, u);
      if (fixed == 0 && k >= Math.floor(Math.pow(beta * beta, Math.sqrt(beta)))) {
        break;
      }
    }
    return current;
  }

  private static double[][][] cycle(
      double[][][] image, double[][] ic, double[][] ib, double beta, double u) {
    double top = all(ib).max().orElseThrow();
    double[][] a =
        box(
            like(
                ib, (x, y) -> Math.pow(1 + Math.log10(1 + Math.exp(top - ib[y][x])), 4) * ib[y][x]),
            2);
    double most = all(a).max().orElseThrow();
    double[][] gain =
        like(
            a,
            (x, y) ->
                Math.pow(ic[y][x], u - 1)
                    * (2 - Math.pow(Math.log10(1 + 9 * a[y][x] / most), beta * beta)));
    return Naive.channels(
        image.length, c -> like(a, (x, y) -> Math.min(1, image[c][y][x] * gain[y][x])));
  }
}
