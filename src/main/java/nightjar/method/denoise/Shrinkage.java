package nightjar.method.denoise;

/** The two rules by which coefficients are shrunk. Each lane has a noise variance of its own. */
final class Shrinkage {
  /** Keeps divisions finite where there is neither noise nor signal. */
  static final float LEAST_VARIANCE = 1e-16f;

  private Shrinkage() {}

  /**
   * A threshold with a rounded step, which has no branch and rings less than a hard one. A
   * coefficient whose square is {@code scale × variance} is halved. Each gain is added to {@code
   * kept}.
   */
  static void threshold(float[][] blocks, float[] variance, float[] spectrum, int first, float[][] power, float[] kept, int n) {
    for (int k = first; k < AREA; k++) {
      relativePower(blocks[k], variance, spectrum[k], power[k], n);
    }
    float al = Tune.f("al", 0);
    for (int k = first; k < AREA; k++) {
      int[] beside = BESIDE[k];
      float[] sum = SUM.get();
      add(power[k], power[beside[0]], power[beside[1]], power[beside[2]], power[beside[3]], sum, n, al);
      step(blocks[k], sum, kept, n);
    }
  }
  static final ThreadLocal<float[]> SUM = ThreadLocal.withInitial(() -> new float[2000]);
  static final int AREA = 64;
  static final int[][] BESIDE = new int[64][];
  static {
    for (int k = 0; k < 64; k++) {
      int u = k % 8, v = k / 8, me = k;
      BESIDE[k] = java.util.stream.IntStream.of(v * 8 + m(u - 1), v * 8 + m(u + 1), m(v - 1) * 8 + u, m(v + 1) * 8 + u).map(j -> j == 0 ? me : j).toArray();
    }
  }
  static int m(int i) { return nightjar.compute.Rows.mirror(i, 8); }

  private static void relativePower(float[] x, float[] variance, float scale, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = x[i] * x[i] / (scale * variance[i] + LEAST_VARIANCE) + 1e-4f;
    }
  }
  private static void add(float[] own, float[] a, float[] b, float[] c, float[] d, float[] out, int n, float al) {
    float ge = Tune.f("ge", 0);
    if (ge > 0) { for (int i = 0; i < n; i++) out[i] = own[i] * (1 - al + ge * Math.min(Tune_cap, ((a[i] + b[i]) + (c[i] + d[i])))); return; }
    for (int i = 0; i < n; i++) {
      out[i] = own[i] + al * ((a[i] + b[i]) + (c[i] + d[i]));
    }
  }
  static final float Tune_cap = Tune.f("cap", 3);
  private static void step(float[] x, float[] ratio, float[] kept, int n) {
    for (int i = 0; i < n; i++) {
      float square = ratio[i] * ratio[i];
      float gain = 1 - 1 / (1 + square * square);
      x[i] *= gain;
      kept[i] += gain;
    }
  }

  /** Wiener's gain, given a first estimate. Each gain's square is added to {@code kept}. */
  static void wiener(
      float[] x, float[] pilot, float[] variance, float scale, float[] kept, int n) {
    for (int i = 0; i < n; i++) {
      float power = pilot[i] * pilot[i] + LEAST_VARIANCE;
      float gain = power / (power + scale * variance[i]);
      x[i] *= gain;
      kept[i] += gain * gain;
    }
  }

  /** A block's weight in the average: the inverse of the noise that it lets through. */
  static void weigh(float[] kept, float[] variance, float[] out, int n) {
    float wv = Tune.f("wv", 1);
    for (int i = 0; i < n; i++) {
      out[i] = 1 / (kept[i] * (wv * variance[i] + (1 - wv) + LEAST_VARIANCE));
    }
  }
}
