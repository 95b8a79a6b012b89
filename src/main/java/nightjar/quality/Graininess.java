package nightjar.quality;

import java.util.List;
import java.util.stream.DoubleStream;
import nightjar.compute.Rows;
import nightjar.image.Frame;
import nightjar.image.Levels;
import nightjar.image.Shape;
import nightjar.image.Window;
import nightjar.image.Workspace;

/**
 * The standard deviation of pixel-to-pixel noise, by the mask of Immerkær, "Fast noise variance
 * estimation", 1996. It is taken block by block and the median block counts, so that edges do not.
 */
final class Graininess {
  private static final int MASK = 3;
  private static final int BLOCK = 16;

  /** The mask's norm is 6, and a Gaussian's deviation is √(π/2) times its mean magnitude. */
  private static final double PER_RESPONSE = Math.sqrt(Math.PI / 2) / 6;

  private Graininess() {}

  /** The root mean square of the channels' deviations, each times its span. */
  static Score of(Frame frame, List<Levels> levels, Workspace work) {
    Shape shape = frame.shape();
    if (Math.min(shape.width(), shape.height()) < MASK) {
      return Score.tooSmall(MASK);
    }
    int wide = Math.min(BLOCK, shape.width() - 2);
    int high = Math.min(BLOCK, shape.height() - 2);
    float[][][] sums = new float[shape.channels()][shape.height()][(shape.width() - 2) / wide];
    work.scan(
        band -> {
          Window rows = band.window(frame);
          float[][] three = new float[MASK][];
          float[] down = band.row();
          return y -> {
            for (int c = 0; c < sums.length; c++) {
              rows.around(y, c, three);
              Rows.add(three[0], three[2], down, shape.width());
              Rows.mix(down, 1, three[1], -2, down, shape.width());
              respond(down, three[1], wide, sums[c][y]);
            }
          };
        },
        frame.within(1));
    double variance = 0;
    for (int c = 0; c < sums.length; c++) {
      double deviation =
          median(sums[c], high) / (wide * high) * PER_RESPONSE * levels.get(c).span();
      variance += deviation * deviation / sums.length;
    }
    return Score.of(Math.sqrt(variance));
  }

  /** Sums the response over each block's part of a row. A part that is all clipped has no sum. */
  private static void respond(float[] down, float[] row, int wide, float[] sums) {
    for (int block = 0; block < sums.length; block++) {
      int first = 1 + block * wide;
      float sum = 0;
      for (int x = first; x < first + wide; x++) {
        sum += Math.abs(down[x - 1] + down[x + 1] - 2 * down[x]);
      }
      sums[block] = sum == 0 && (row[first] == 0 || row[first] == 1) ? Float.NaN : sum;
    }
  }

  /** Leaves out blocks that are clipped throughout: their noise has been cut away. */
  private static double median(float[][] sums, int high) {
    DoubleStream.Builder blocks = DoubleStream.builder();
    for (int top = 1; top + high < sums.length; top += high) {
      for (int column = 0; column < sums[0].length; column++) {
        double sum = 0;
        boolean clipped = true;
        for (int y = top; y < top + high; y++) {
          if (!Float.isNaN(sums[y][column])) {
            sum += sums[y][column];
            clipped = false;
          }
        }
        if (!clipped) {
          blocks.add(sum);
        }
      }
    }
    double[] sorted = blocks.build().sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
  }
}
