package nightjar.compute;

/**
 * Kernels that read a sample's neighbours along a row. No output may be an input.
 *
 * <p>JDK 17 does not vectorise a loop over {@code a[i + 1]}, so the plain versions here first shift
 * a row into a {@code spare} one.
 */
public class Stencils {
  /** The five-tap filter along a row, summed from left to right. */
  public void across(float[] row, Taps taps, float[] out, int n, float[] spare) {
    shift(row, -2, out, n);
    shift(row, -1, spare, n);
    Rows.mix(out, taps.far(), spare, taps.near(), out, n);
    Rows.mix(out, 1, row, taps.centre(), out, n);
    shift(row, 1, spare, n);
    Rows.mix(out, 1, spare, taps.near(), out, n);
    shift(row, 2, spare, n);
    Rows.mix(out, 1, spare, taps.far(), out, n);
  }

  /** Filters with [1 4 6 4 1] / 16 and keeps the (n + 1) / 2 even samples. */
  public void reduce(float[] row, float[] out, int n) {
    float before = row[0];
    float left = row[1];
    float here = row[2];
    for (int j = 1; j < (n - 1) / 2; j++) {
      float right = row[2 * j + 1];
      float after = row[2 * j + 2];
      out[j] = (6 * here + 4 * (left + right) + (before + after)) * 0.0625f;
      before = here;
      left = right;
      here = after;
    }
    reduceEnds(row, out, n);
  }

  /** Spreads (n + 1) / 2 samples over the even places of n, and filters with [1 4 6 4 1] / 8. */
  public void expand(float[] coarse, float[] out, int n) {
    float before = coarse[0];
    float here = coarse[1];
    for (int j = 1; j < (n - 1) / 2; j++) {
      float after = coarse[j + 1];
      out[2 * j] = (6 * here + (before + after)) * 0.125f;
      out[2 * j + 1] = (here + after) * 0.5f;
      before = here;
      here = after;
    }
    expandEnds(coarse, out, n);
  }

  /** The magnitude of the 4-neighbour Laplacian at the middle one of three rows. */
  public void contrast(float[][] rows, float[] out, int n, float[] spare) {
    float[] up = rows[0];
    float[] row = rows[1];
    float[] down = rows[2];
    shift(row, -1, out, n);
    shift(row, 1, spare, n);
    for (int i = 0; i < n; i++) {
      out[i] = Math.abs((out[i] + spare[i]) + (up[i] + down[i]) - 4 * row[i]);
    }
  }

  /** The bilateral filter for a run of rows, with spare rows from {@code buffers}. */
  public BilateralWindow bilateral(int width, Buffers buffers) {
    return new BilateralWindow(width, buffers);
  }

  /**
   * {@code out[i] = row[from + i] + row[from + i + stride] + ...} for {@code teeth} samples, with
   * no mirroring.
   */
  public void comb(
      float[] row, int from, int stride, int teeth, float[] out, int n, float[] spare) {
    System.arraycopy(row, from, out, 0, n);
    for (int k = 1; k < teeth; k++) {
      System.arraycopy(row, from + k * stride, spare, 0, n);
      Rows.add(out, spare, out, n);
    }
  }

  /** {@code out[i] = row[i + dx]}, mirrored at the ends. */
  public static void shift(float[] row, int dx, float[] out, int n) {
    int outside = Math.min(Math.abs(dx), n);
    System.arraycopy(row, dx > 0 ? outside : 0, out, dx > 0 ? 0 : outside, n - outside);
    for (int k = 0; k < outside; k++) {
      int i = dx > 0 ? n - 1 - k : k;
      out[i] = row[Rows.mirror(i + dx, n)];
    }
  }

  protected static void reduceEnds(float[] row, float[] out, int n) {
    int last = (n - 1) / 2;
    out[0] = Taps.BINOMIAL.at(row, 0, n);
    out[last] = Taps.BINOMIAL.at(row, 2 * last, n);
  }

  protected static void expandEnds(float[] coarse, float[] out, int n) {
    expandAt(coarse, 0, out, n);
    expandAt(coarse, (n - 1) / 2, out, n);
  }

  private static void expandAt(float[] coarse, int j, float[] out, int n) {
    float before = coarse[Rows.mirror(2 * j - 2, n) / 2];
    float after = coarse[Rows.mirror(2 * j + 2, n) / 2];
    out[2 * j] = (6 * coarse[j] + (before + after)) * 0.125f;
    out[2 * j + 1] = (coarse[j] + after) * 0.5f;
  }
}
