package nightjar.method.denoise;

import static nightjar.testing.Frames.assertClose;
import static nightjar.testing.Frames.compute;
import static nightjar.testing.Frames.planes;
import static nightjar.testing.Frames.random;
import static org.junit.Assert.assertEquals;

import com.pholser.junit.quickcheck.Property;
import com.pholser.junit.quickcheck.When;
import com.pholser.junit.quickcheck.generator.InRange;
import com.pholser.junit.quickcheck.runner.JUnitQuickcheck;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import nightjar.compute.Buffers;
import nightjar.compute.Rows;
import nightjar.filter.BlockDct;
import nightjar.image.Planes;
import nightjar.image.Shape;
import nightjar.image.Workspace;
import nightjar.testing.Naive;
import org.junit.Test;
import org.junit.runner.RunWith;

/** The tiled, lane-wise filters against versions that take one block or pixel at a time. */
@RunWith(JUnitQuickcheck.class)
public class BlockFiltersTest {
  private static final float VARIANCE = 0.05f;

  @Property(trials = 12)
  public void theSlidingWienerFilterIsItsBlocksOneByOne(
      @When(seed = 1) @InRange(min = "1", max = "300") int width,
      @When(seed = 2) @InRange(min = "1", max = "200") int height) {
    double[][][] noisy = random(new Shape(width, height, 1), 0, 1, 1);
    double[][][] pilot = random(new Shape(width, height, 1), 0, 1, 2);
    double[][][] sums = new double[2][height][width];
    for (int[] shift : new int[][] {{0, 0}, {4, 4}, {2, 6}, {6, 2}}) {
      for (int y = shift[1] - 8; y < height; y += 8) {
        for (int x = shift[0] - 8; x < width; x += 8) {
          addWienerBlock(noisy[0], pilot[0], x, y, sums);
        }
      }
    }
    double[][][] actual =
        compute(
            3,
            work -> {
              Planes in = planes(noisy);
              Planes out = work.planes(in.shape());
              BlockNoise noise = white(in, VARIANCE, work);
              Planes first = planes(pilot);
              SlidingDct.run(
                  in,
                  out,
                  work.job(),
                  sheet -> sheet.wiener(sheet.read(first), noise, new Grids(4, 4)));
              return out;
            });
    double[][] expected = Naive.plane(width, height, (x, y) -> sums[0][y][x] / sums[1][y][x]);
    assertClose(new double[][][] {expected}, actual, 1e-5);
  }

  @Property(trials = 6)
  public void withoutNoiseEveryFilterReturnsItsInput(
      @When(seed = 1) @InRange(min = "1", max = "260") int width,
      @When(seed = 2) @InRange(min = "1", max = "220") int height) {
    double[][][] image = random(new Shape(width, height, 1), -1, 2, 3);
    Planes in = planes(image);
    for (SpatialFilter filter : SpatialFilter.values()) {
      assertClose(image, compute(2, work -> filter.apply(in, white(in, 0, work), work)), 1e-5);
    }
  }

  @Test
  public void matchesAreTheNearestBlocksOnTheChessboard() {
    double[][] image = random(new Shape(70, 60, 1), 0, 1, 4)[0];
    try (Buffers buffers = new Buffers()) {
      BlockMatches matches = new BlockMatches(planes(image), -4, 20, 9, 7, buffers);
      for (int block = 0; block < 9 * 7; block++) {
        int i = block % 9;
        int j = block / 9;
        int x = 4 * i - 4;
        int y = 4 * j + 20;
        double[] nearest =
            IntStream.range(0, 25 * 25)
                .filter(k -> k % 2 == 0)
                .mapToDouble(k -> blockDistance(image, x, y, k % 25 - 12, k / 25 - 12))
                .sorted()
                .toArray();
        for (int rank = 0; rank < BlockMatches.GROUP; rank++) {
          int dx = matches.right(i, j, rank);
          assertEquals(
              nearest[rank], blockDistance(image, x, y, dx, matches.below(i, j, rank)), 1e-4);
        }
      }
    }
  }

  @Test
  public void thePatchFilterIsEquationsFiveAndSix() {
    Shape shape = new Shape(70, 64, 1);
    double[][] frame = random(shape, 0, 1, 5)[0];
    double[][] other = random(shape, 0, 1, 6)[0];
    Planes whole = planes(Naive.plane(70, 64, (x, y) -> 1));
    Planes result = new Planes(shape);
    for (int k = 0; k < 4; k++) {
      try (Buffers buffers = new Buffers()) {
        PatchTile tile = new PatchTile(planes(frame), k % 2, k / 2, 0.3, buffers);
        tile.add(new PatchTile.Source(planes(frame), whole, 1));
        tile.add(new PatchTile.Source(planes(other), whole, 0.9f));
        tile.write(result);
      }
    }
    // Mirrored patches at the border tie, which the equations leave open.
    for (int y = 3; y < 61; y += 3) {
      for (int x = 3; x < 67; x++) {
        double[] own = patchSums(frame, frame, x, y);
        double[] next = patchSums(frame, other, x, y);
        assertEquals((own[0] + 0.9 * next[0]) / (own[1] + 0.9 * next[1]), result.at(y)[0][x], 1e-3);
      }
    }
  }

  private static BlockNoise white(Planes frame, float variance, Workspace work) {
    Planes cells = work.store(Frames.filled(frame.shape().halved(), variance));
    return BlockNoise.of(cells, Spectrum.white(1), work);
  }

  private static double at(double[][] image, int x, int y) {
    return image[Rows.mirror(y, image.length)][Rows.mirror(x, image[0].length)];
  }

  private static float[][] coefficients(double[][] image, int x, int y) {
    float[][] block = new float[64][1];
    for (int p = 0; p < 64; p++) {
      block[p][0] = (float) at(image, x + p % 8, y + p / 8);
    }
    BlockDct.forward(block, 1);
    return block;
  }

  private static void addWienerBlock(
      double[][] noisy, double[][] pilot, int left, int top, double[][][] sums) {
    float[][] block = coefficients(noisy, left, top);
    float[][] guide = coefficients(pilot, left, top);
    double kept = 1;
    for (int k = 1; k < 64; k++) {
      float gain = 1 - VARIANCE / (guide[k][0] * guide[k][0] + VARIANCE);
      block[k][0] *= gain;
      kept += gain * gain;
    }
    BlockDct.inverse(block, 1);
    for (int y = Math.max(0, top); y < Math.min(top + 8, noisy.length); y++) {
      for (int x = Math.max(0, left); x < Math.min(left + 8, noisy[0].length); x++) {
        int place = 8 * (y - top) + x - left;
        sums[0][y][x] += Shrinkage.window(place) / kept * block[place][0];
        sums[1][y][x] += Shrinkage.window(place) / kept;
      }
    }
  }

  private static double blockDistance(double[][] image, int x, int y, int dx, int dy) {
    return IntStream.range(0, 64)
        .mapToDouble(
            p -> at(image, x + p % 8, y + p / 8) - at(image, x + dx + p % 8, y + dy + p / 8))
        .map(difference -> difference * difference)
        .sum();
  }

  /** The weighted sum of the seven nearest patches' middles, and the sum of their weights. */
  private static double[] patchSums(double[][] frame, double[][] other, int x, int y) {
    List<double[]> candidates = new ArrayList<>();
    for (int k = 0; k < 25; k++) {
      int u = x + k % 5 - 2;
      int v = y + k / 5 - 2;
      double distance = 0;
      double total = 0;
      for (int p = 0; p < 49; p++) {
        int i = p % 7 - 3;
        int j = p / 7 - 3;
        double weight = Math.exp(-(i * i + j * j) / 8.0);
        distance += weight * Math.pow(at(frame, x + i, y + j) - at(other, u + i, v + j), 2);
        total += weight;
      }
      candidates.add(new double[] {distance / total, at(other, u, v)});
    }
    candidates.sort(Comparator.comparingDouble(candidate -> candidate[0]));
    double[] sums = new double[2];
    for (double[] candidate : candidates.subList(0, 7)) {
      double weight = Math.exp(-candidate[0] / (2 * 0.3 * 0.3));
      sums[0] += weight * candidate[1];
      sums[1] += weight;
    }
    return sums;
  }
}
