package nightjar.compute;

import java.util.Arrays;

/**
 * The weights of a 5×5 bilateral filter with σs = 1 and σt = 0.5, on a guide in [0, 1], and that
 * filter in plain loops, for one run of consecutive rows. Every version sums the window row by row,
 * each from the left.
 */
public class BilateralWindow {
  /** The range weight e^(-2d²) is in proportion to ((d² + SLOPE) d² + LEVEL)⁴, within 0.0012. */
  public static final float SLOPE = -4.824942f;

  public static final float LEVEL = 9.753511f;

  /** The spatial weight of each place in the window, row by row. */
  private static final float[] SPATIAL = new float[25];

  static {
    for (int place = 0; place < 25; place++) {
      int dx = place % 5 - 2;
      int dy = place / 5 - 2;
      SPATIAL[place] = (float) StrictMath.exp(-(dx * dx + dy * dy) / 2.0);
    }
  }

  /** The width of the rows. */
  protected final int n;

  /** Each sample's total weight. */
  protected final float[] total;

  /** The rows that have been filtered. */
  protected int count;

  private final float[][] weights;

  /**
   * The last five rows of the guide and of each channel, as each column of the window sees them.
   */
  private final float[][][][] shifted = new float[4][][][];

  protected BilateralWindow(int width, Buffers buffers) {
    n = width;
    total = buffers.rows(1, width)[0];
    weights = buffers.rows(5, width);
    Arrays.setAll(shifted, plane -> buffers.block(5, 5, width));
  }

  /**
   * Filters the middle one of five rows. Each call after the first is for the row below the last.
   *
   * @param guide the five rows whose differences set the range weight
   * @param channels the five rows of each of three channels, or of one that is the guide
   */
  public final void filter(float[][] guide, float[][][] channels, float[][] out) {
    if (n > 4) {
      Arrays.fill(total, 0);
      for (float[] sum : out) {
        Arrays.fill(sum, 0);
      }
      filterInside(guide, channels, out);
      for (float[] sum : out) {
        Rows.divide(sum, total, sum, n);
      }
      count++;
    }
    filterEnds(guide, channels, out);
  }

  /** The spatial weight at the window's {@code place}, 5 × row + column. */
  protected static float spatial(int place) {
    return SPATIAL[place];
  }

  /** Adds the weighted samples to {@code out} and their weights to the total, from 2 to n - 3. */
  protected void filterInside(float[][] guide, float[][][] channels, float[][] out) {
    for (int row = count == 0 ? 0 : 4; row < 5; row++) {
      spread(guide[row], shifted[0][(count + row) % 5]);
      for (int c = 0; c < out.length && out.length > 1; c++) {
        spread(channels[c][row], shifted[1 + c][(count + row) % 5]);
      }
    }
    for (int row = 0; row < 5; row++) {
      int place = (count + row) % 5;
      for (int column = 0; column < 5; column++) {
        weigh(shifted[0][place][column], guide[2], 5 * row + column, weights[column], n);
      }
      addWeights(weights, total, n);
      for (int c = 0; c < out.length; c++) {
        float[][] columns = shifted[out.length > 1 ? 1 + c : 0][place];
        addTwo(weights[0], columns[0], weights[1], columns[1], out[c], n);
        addThree(weights, columns, out[c], n);
      }
    }
  }

  /** Filters the two samples at each end. */
  private void filterEnds(float[][] guide, float[][][] channels, float[][] out) {
    for (int x = 0; x < n; x = x == 1 ? Math.max(2, n - 2) : x + 1) {
      float sum = 0;
      for (float[] row : out) {
        row[x] = 0;
      }
      for (int place = 0; place < 25; place++) {
        int at = Rows.mirror(x + place % 5 - 2, n);
        float weight = weight(guide[place / 5][at] - guide[2][x], spatial(place));
        sum += weight;
        for (int c = 0; c < out.length; c++) {
          out[c][x] += weight * channels[c][place / 5][at];
        }
      }
      for (float[] row : out) {
        row[x] /= sum;
      }
    }
  }

  private static float weight(float difference, float spatial) {
    float s = difference * difference;
    float root = (s + SLOPE) * s + LEVEL;
    root *= root;
    return root * root * spatial;
  }

  private static void weigh(float[] guide, float[] centre, int place, float[] out, int n) {
    float spatial = spatial(place);
    for (int i = 0; i < n; i++) {
      out[i] = weight(guide[i] - centre[i], spatial);
    }
  }

  private void spread(float[] row, float[][] columns) {
    for (int column = 0; column < 5; column++) {
      System.arraycopy(row, column, columns[column], 2, n - 4);
    }
  }

  private static void addWeights(float[][] weights, float[] sum, int n) {
    float[] a = weights[0];
    float[] b = weights[1];
    float[] c = weights[2];
    float[] d = weights[3];
    float[] e = weights[4];
    for (int i = 0; i < n; i++) {
      sum[i] = sum[i] + a[i] + b[i] + c[i] + d[i] + e[i];
    }
  }

  private static void addTwo(float[] a, float[] p, float[] b, float[] q, float[] sum, int n) {
    for (int i = 0; i < n; i++) {
      sum[i] = sum[i] + a[i] * p[i] + b[i] * q[i];
    }
  }

  private static void addThree(float[][] weights, float[][] rows, float[] sum, int n) {
    float[] a = weights[2];
    float[] b = weights[3];
    float[] c = weights[4];
    float[] p = rows[2];
    float[] q = rows[3];
    float[] r = rows[4];
    for (int i = 0; i < n; i++) {
      sum[i] = sum[i] + a[i] * p[i] + b[i] * q[i] + c[i] * r[i];
    }
  }
}
