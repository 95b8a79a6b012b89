package nightjar.compute;

/** The weights of a symmetric five-tap filter: {@code far near centre near far}. */
public record Taps(float centre, float near, float far) {
  /** [1 4 6 4 1] / 16. */
  public static final Taps BINOMIAL = new Taps(6 / 16f, 4 / 16f, 1 / 16f);

  /** A Gaussian cut off at two samples and scaled to sum to one. */
  public static Taps gaussian(double sigma) {
    double near = StrictMath.exp(-0.5 / (sigma * sigma));
    double far = StrictMath.exp(-2 / (sigma * sigma));
    double sum = 1 + 2 * near + 2 * far;
    return new Taps((float) (1 / sum), (float) (near / sum), (float) (far / sum));
  }

  /** The filter along a row at sample {@code x}, mirrored at the ends. */
  public float at(float[] row, int x, int n) {
    return far * row[Rows.mirror(x - 2, n)]
        + near * row[Rows.mirror(x - 1, n)]
        + centre * row[x]
        + near * row[Rows.mirror(x + 1, n)]
        + far * row[Rows.mirror(x + 2, n)];
  }

  /** The filter down the columns of five rows. */
  public void down(float[][] rows, float[] out, int n) {
    float[] a = rows[0];
    float[] b = rows[1];
    float[] c = rows[2];
    float[] d = rows[3];
    float[] e = rows[4];
    float k0 = centre;
    float k1 = near;
    float k2 = far;
    for (int i = 0; i < n; i++) {
      out[i] = k0 * c[i] + k1 * (b[i] + d[i]) + k2 * (a[i] + e[i]);
    }
  }
}
