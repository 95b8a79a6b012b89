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
  static void threshold(float[] x, float[] variance, float scale, float[] kept, int n) {
    for (int i = 0; i < n; i++) {
      float ratio = x[i] * x[i] / (scale * variance[i] + LEAST_VARIANCE) + 1e-4f;
      float square = ratio * ratio;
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
