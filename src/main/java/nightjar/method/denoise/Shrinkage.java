package nightjar.method.denoise;

import static nightjar.filter.BlockDct.AREA;
import static nightjar.filter.BlockDct.SIDE;

import java.util.stream.IntStream;
import nightjar.compute.Rows;

/**
 * The two rules by which coefficients are shrunk, and the weights with which blocks are averaged
 * afterwards. Each lane is a block with a noise variance of its own.
 */
final class Shrinkage {
  /** Keeps divisions finite where there is neither noise nor signal. */
  static final float LEAST_VARIANCE = 1e-16f;

  /** The weight of each of the four coefficients around the one that is judged. */
  static final float CONTEXT = 0.4f;

  /** Keeps the fourth power of a ratio above the subnormal numbers, which are slow. */
  static final float LEAST_RATIO = 1e-4f;

  private static final double WINDOW_SIGMA = 3;
  private static final float[] WINDOW = new float[AREA];
  private static final int[][] AROUND = new int[AREA][];

  static {
    for (int k = 0; k < AREA; k++) {
      double x = k % SIDE - (SIDE - 1) / 2.0;
      double y = Math.floorDiv(k, SIDE) - (SIDE - 1) / 2.0;
      WINDOW[k] = (float) StrictMath.exp(-(x * x + y * y) / (2 * WINDOW_SIGMA * WINDOW_SIGMA));
      AROUND[k] = around(k);
    }
  }

  private Shrinkage() {}

  /** Each coefficient's square over its threshold's, which is {@code scale × variance}. */
  static void ratio(float[] x, float[] variance, float scale, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = x[i] * x[i] / (scale * variance[i] + LEAST_VARIANCE) + LEAST_RATIO;
    }
  }

  /** Adds to coefficient {@code k}'s ratio those around it: structure spans several frequencies. */
  static void inContext(float[][] ratios, int k, float[] out, int n) {
    float[] own = ratios[k];
    float[] a = ratios[AROUND[k][0]];
    float[] b = ratios[AROUND[k][1]];
    float[] c = ratios[AROUND[k][2]];
    float[] d = ratios[AROUND[k][3]];
    for (int i = 0; i < n; i++) {
      out[i] = own[i] + CONTEXT * ((a[i] + b[i]) + (c[i] + d[i]));
    }
  }

  /**
   * A threshold with a rounded step, which has no branch and rings less than a hard one. A
   * coefficient whose ratio is 1 is halved. Each gain is added to {@code kept}.
   */
  static void threshold(float[] x, float[] ratio, float[] kept, int n) {
    for (int i = 0; i < n; i++) {
      float square = ratio[i] * ratio[i];
      float gain = 1 - 1 / (1 + square * square);
      x[i] *= gain;
      kept[i] += gain;
    }
  }

  /** Wiener's gain, given a first estimate. Each gain's square is added to {@code kept}. */
  static void wiener(float[] x, float[] pilot, float[] variance, float scale, float[] kept, int n) {
    for (int i = 0; i < n; i++) {
      float power = pilot[i] * pilot[i] + LEAST_VARIANCE;
      float gain = power / (power + scale * variance[i]);
      x[i] *= gain;
      kept[i] += gain * gain;
    }
  }

  /** A block's weight in the average: the inverse of the noise that it lets through. */
  static void weigh(float[] kept, float[] variance, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = 1 / (kept[i] * (variance[i] + LEAST_VARIANCE));
    }
  }

  /** The weight of a place in a block, which falls towards the edges so that they do not show. */
  static float window(int place) {
    return WINDOW[place];
  }

  /** The block's mean says nothing of structure, so the coefficient itself stands in for it. */
  private static int[] around(int k) {
    int u = k % SIDE;
    int v = k / SIDE;
    return IntStream.of(at(u - 1, v), at(u + 1, v), at(u, v - 1), at(u, v + 1))
        .map(other -> other == 0 ? k : other)
        .toArray();
  }

  private static int at(int u, int v) {
    return Rows.mirror(v, SIDE) * SIDE + Rows.mirror(u, SIDE);
  }
}
