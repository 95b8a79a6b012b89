package nightjar.motion;

import static nightjar.testing.Clips.noisy;
import static nightjar.testing.Clips.series;
import static nightjar.testing.Clips.texture;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.pholser.junit.quickcheck.Property;
import com.pholser.junit.quickcheck.When;
import com.pholser.junit.quickcheck.generator.InRange;
import com.pholser.junit.quickcheck.runner.JUnitQuickcheck;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import nightjar.compute.Buffers;
import nightjar.compute.Job;
import nightjar.compute.Monitor;
import nightjar.image.Frame;
import nightjar.image.Recent;
import nightjar.image.Series;
import nightjar.image.Shape;
import nightjar.io.ImageFiles;
import nightjar.testing.Frames;
import nightjar.testing.Naive;
import nightjar.testing.Needs;
import nightjar.testing.Pictures.Pattern;
import org.junit.Test;
import org.junit.runner.RunWith;

/** Flow, trust and warping. */
@RunWith(JUnitQuickcheck.class)
public class MotionTest {
  private final Job job = new Job(2, Monitor.SILENT);

  private static double[][][] computed(Frame frame) {
    return Frames.compute(2, work -> frame);
  }

  private static double meanError(Flow flow, double right, double down) {
    double[][][] moves = computed(flow.displacement());
    return Arrays.stream(
            Naive.like(
                moves[0], (x, y) -> Math.hypot(moves[0][y][x] - right, moves[1][y][x] - down)))
        .flatMapToDouble(Arrays::stream)
        .average()
        .orElseThrow();
  }

  @Test
  public void rubberWhaleIsWithinThreeTenthsOfAPixel() throws IOException {
    Path folder = Needs.shared("data/flow");
    ByteBuffer truth =
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve("flow10.flo")))
            .order(ByteOrder.LITTLE_ENDIAN);
    Series pair =
        series(
            2,
            584,
            388,
            t -> {
              ImageProcessor frame =
                  ImageFiles.read(folder.resolve("rubberwhale" + (t + 1) + ".png")).getProcessor();
              return (x, y) -> {
                int[] rgb = frame.getPixel(x, y, null);
                return (0.299 * rgb[0] + 0.587 * rgb[1] + 0.114 * rgb[2]) / 255;
              };
            });
    double[][][] moves = computed(new Motion(pair).flow(0, 1, job).displacement());
    double error =
        IntStream.range(0, 584 * 388)
            .mapToDouble(
                i ->
                    Math.hypot(
                        truth.getFloat(12 + 8 * i) - moves[0][i / 584][i % 584],
                        truth.getFloat(16 + 8 * i) - moves[1][i / 584][i % 584]))
            .filter(known -> known < 1e6)
            .average()
            .orElseThrow();
    assertTrue(error + " px", error <= 0.3);
  }

  @Property(trials = 6)
  public void aPanIsFoundBothWaysAndChained(
      @When(seed = 1) @InRange(min = "-5", max = "5") double right,
      @When(seed = 2) @InRange(min = "-4", max = "4") double down) {
    Motion motion = new Motion(series(4, 161, 120, t -> texture(1, t * right, t * down)));
    assertEquals(0, meanError(motion.flow(1, 2, job), right, down), 0.15);
    assertEquals(0, meanError(motion.flow(3, 0, job), -3 * right, -3 * down), 0.45);
  }

  @Test
  public void flowSurvivesNoiseAndDarkness() {
    for (double gain : new double[] {1, 0.02}) {
      Series clip =
          series(2, 160, 120, t -> noisy(texture(1, 3.4 * t, -2.2 * t), gain, gain * 20 / 255, t));
      assertEquals(0, meanError(new Motion(clip).flow(0, 1, job), 3.4, -2.2), 0.4);
    }
  }

  @Test
  public void aSmallFastObjectIsFollowed() {
    Pattern ground = texture(1, 0, 0);
    Series clip =
        series(
            2,
            160,
            120,
            t -> {
              Pattern object = texture(2, 10 * t, 0);
              return (x, y) ->
                  Math.hypot(x - 70 - 10 * t, y - 60) < 9 ? 0.3 + object.at(x, y) : ground.at(x, y);
            });
    double[][] across = computed(new Motion(clip).flow(0, 1, job).displacement())[0];
    assertEquals(10, across[60][70], 1);
    assertEquals(0, across[20][70], 0.1);
  }

  @Test
  public void whatFlashesOrLeavesTheFrameIsNotTrusted() {
    Series clip =
        series(
            2,
            160,
            120,
            t -> {
              Pattern scene = noisy(texture(1, 6 * t, 0), 1, 0.02, t);
              return (x, y) ->
                  scene.at(x, y) + (t == 0 && Math.hypot(x - 50, y - 40) < 2 ? 0.4 : 0);
            });
    double[][] trust = computed(new Motion(clip).flow(0, 1, job).trust())[0];
    assertEquals(0, trust[40][50], 0.05);
    assertEquals(0, trust[80][157], 0);
    assertEquals(1, Arrays.stream(trust[80], 0, 145).average().orElseThrow(), 0.03);
  }

  @Test
  public void nothingIsTrustedAcrossACut() {
    Motion motion = new Motion(series(4, 96, 64, t -> texture(t / 2, 0, 0)));
    assertTrue(motion.cuts().before(2, job));
    Frames.assertClose(new double[1][64][96], computed(motion.flow(0, 3, job).trust()), 0);
  }

  @Test
  public void aFlowDependsOnNeitherThreadsNorWhatWasAskedBefore() {
    Series clip = series(20, 40, 30, t -> noisy(texture(1, 0.7 * t, 0), 1, 0.02, t));
    Motion walked = new Motion(clip);
    IntStream.range(0, 19).forEach(t -> walked.flow(t, t + 1, job));
    Frames.assertClose(
        computed(new Motion(clip).flow(3, 1, new Job(1, Monitor.SILENT)).displacement()),
        computed(walked.flow(3, 1, job).displacement()),
        0);
  }

  @Test
  public void framesOfAnySizeHaveAFiniteFlow() {
    for (int[] size : new int[][] {{1, 1}, {1, 17}, {17, 1}, {2, 3}, {5, 90}, {15, 14}}) {
      Series clip = series(2, size[0], size[1], t -> noisy(texture(1, 0, 0), 1, 0.002, t));
      Flow flow = new Motion(clip).flow(0, 1, job);
      Frames.assertClose(
          Frames.compute(1, work -> clip.frame(0, work)),
          Frames.compute(1, work -> flow.warp(work.store(clip.frame(1, work)))),
          0.05);
    }
  }

  @Test
  public void recentFramesAreComputedOnce() {
    int[] made = new int[9];
    Series source = series(9, 4, 4, t -> (x, y) -> t);
    Recent recent =
        new Recent(
            Series.of(
                9,
                source.shape(),
                (t, work) -> {
                  made[t]++;
                  return source.frame(t, work);
                }),
            3);
    for (int t = 1; t < 8; t++) {
      for (int u : new int[] {t, t - 1, t + 1}) {
        assertEquals(u, recent.at(u, job).at(2)[0][2], 0);
      }
    }
    recent.at(0, job);
    assertArrayEquals(new int[] {2, 1, 1, 1, 1, 1, 1, 1, 1}, made);
  }

  /** The places jump every few pixels, so that a row takes many runs and several batches. */
  @Property(trials = 20)
  public void cubicReadingIsKeysKernel(@When(seed = 3) long seed) {
    Random random = new Random(seed);
    int width = 1 + random.nextInt(150);
    double[][][] image = Frames.random(new Shape(width, 12, 2), 0, 1, seed);
    float[] xs = new float[width];
    float[] ys = new float[width];
    for (int x = 0; x < width; x++) {
      xs[x] = Math.max(0, Math.min(width - 1, x + x / 5 % 2 * 6 - 3 + random.nextFloat()));
      ys[x] = x % 5 == 0 ? x / 5 % 2 * 8 + 3 * random.nextFloat() : ys[x - 1];
    }
    float[][] out = new float[2][width];
    try (Buffers buffers = new Buffers()) {
      Interpolation.CUBIC.reader(Frames.planes(image), buffers).read(xs, ys, out);
    }
    for (int x = 0; x < width; x++) {
      assertEquals(keys(image[1], xs[x], ys[x]), out[1][x], 1e-5);
    }
  }

  private static double keys(double[][] plane, double x, double y) {
    double sum = 0;
    for (int v = (int) y - 1; v <= y + 2; v++) {
      for (int u = (int) x - 1; u <= x + 2; u++) {
        double[] row = plane[Math.max(0, Math.min(plane.length - 1, v))];
        sum +=
            keys(Math.abs(u - x))
                * keys(Math.abs(v - y))
                * row[Math.max(0, Math.min(row.length - 1, u))];
      }
    }
    return sum;
  }

  private static double keys(double d) {
    return d < 1 ? (1.25 * d - 2.25) * d * d + 1 : -0.75 * (((d - 5) * d + 8) * d - 4);
  }
}
