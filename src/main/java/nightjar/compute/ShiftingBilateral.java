package nightjar.compute;

import java.util.Arrays;

/**
 * The bilateral filter in loops that JDK 17 vectorises. For each of the window's columns it shifts
 * the centre row under that column and the column's sums back, so the 20 source rows stay put.
 */
final class ShiftingBilateral extends BilateralKernel {
  private final float[][] weights;
  private final float[] shifted;
  private final float[] sum;
  private final float[] total;

  ShiftingBilateral(int n, Buffers buffers) {
    super(n);
    weights = buffers.rows(5, n);
    float[][] spare = buffers.rows(3, n);
    shifted = spare[0];
    sum = spare[1];
    total = spare[2];
  }

  @Override
  protected void filterInside(float[][] guide, float[][][] channels, float[][] out) {
    Arrays.fill(total, 0);
    for (float[] row : out) {
      Arrays.fill(row, 0);
    }
    for (int column = 0; column < 5; column++) {
      int dx = column - 2;
      Stencils.shift(guide[2], -dx, shifted, n);
      for (int row = 0; row < 5; row++) {
        weigh(guide[row], shifted, spatial(row, column), weights[row], n);
      }
      sumWeights();
      addShifted(dx, total);
      for (int c = 0; c < out.length; c++) {
        sumWeighted(channels[c]);
        addShifted(dx, out[c]);
      }
    }
    for (float[] row : out) {
      Rows.divide(row, total, row, n);
    }
  }

  private static void weigh(float[] guide, float[] centre, float spatial, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = spatial * range(guide[i] - centre[i]);
    }
  }

  private void sumWeights() {
    float[] a = weights[0];
    float[] b = weights[1];
    float[] c = weights[2];
    float[] d = weights[3];
    float[] e = weights[4];
    float[] out = sum;
    for (int i = 0; i < n; i++) {
      out[i] = a[i] + b[i] + c[i] + d[i] + e[i];
    }
  }

  private void sumWeighted(float[][] rows) {
    Rows.multiply(weights[0], rows[0], sum, n);
    addProducts(weights[1], rows[1], weights[2], rows[2], sum, n);
    addProducts(weights[3], rows[3], weights[4], rows[4], sum, n);
  }

  private static void addProducts(float[] a, float[] p, float[] b, float[] q, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] += a[i] * p[i] + b[i] * q[i];
    }
  }

  private void addShifted(int dx, float[] out) {
    Stencils.shift(sum, dx, shifted, n);
    Rows.add(out, shifted, out, n);
  }
}
