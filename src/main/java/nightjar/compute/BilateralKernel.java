package nightjar.compute;

/**
 * One row of a 5×5 bilateral filter with σs = 1 and σt = 0.5, on a guide in [0, 1].
 *
 * <p>With those limits the range weight e^(-2d²) is a short polynomial in d², within 10⁻⁴.
 */
public abstract class BilateralKernel {
  protected static final float R1 = -1.99991793f;
  protected static final float R2 = 1.99575495f;
  protected static final float R3 = -1.29766234f;
  protected static final float R4 = 0.558264205f;
  protected static final float R5 = -0.121174976f;

  private static final float[] SPATIAL = new float[25];

  static {
    for (int k = 0; k < 25; k++) {
      int dy = k / 5 - 2;
      int dx = k % 5 - 2;
      SPATIAL[k] = (float) Math.exp(-0.5 * (dx * dx + dy * dy));
    }
  }

  protected final int n;

  protected BilateralKernel(int n) {
    this.n = n;
  }

  /**
   * Filters the middle one of five rows.
   *
   * @param guide the five rows whose differences set the range weight
   * @param channels the five rows of each of one or three channels
   * @param out one row for each channel
   */
  public final void filter(float[][] guide, float[][][] channels, float[][] out) {
    if (n > 4) {
      filterInside(guide, channels, out);
    }
    for (int x = 0; x < n; x = x == 1 ? Math.max(2, n - 2) : x + 1) {
      filterAt(x, guide, channels, out);
    }
  }

  /** Filters at least samples 2 to n - 3. */
  protected abstract void filterInside(float[][] guide, float[][][] channels, float[][] out);

  /** The spatial weight of the window's {@code row} and {@code column}, each from 0 to 4. */
  protected static float spatial(int row, int column) {
    return SPATIAL[5 * row + column];
  }

  protected static float range(float difference) {
    float s = difference * difference;
    return 1 + s * (R1 + s * (R2 + s * (R3 + s * (R4 + s * R5))));
  }

  private void filterAt(int x, float[][] guide, float[][][] channels, float[][] out) {
    float total = 0;
    for (float[] row : out) {
      row[x] = 0;
    }
    for (int column = 0; column < 5; column++) {
      int at = Rows.mirror(x + column - 2, n);
      for (int row = 0; row < 5; row++) {
        float weight = spatial(row, column) * range(guide[row][at] - guide[2][x]);
        total += weight;
        for (int c = 0; c < out.length; c++) {
          out[c][x] += weight * channels[c][row][at];
        }
      }
    }
    for (float[] row : out) {
      row[x] /= total;
    }
  }
}
