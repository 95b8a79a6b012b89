package nightjar.method.hdr;

import java.util.function.DoubleUnaryOperator;

/** A function sampled evenly between two ends and read by interpolation; beyond them it is flat. */
final class Table {
  private static final int STEPS = 2048;

  private final float[] values = new float[STEPS + 2];
  private final float first;
  private final float scale;

  Table(double first, double last, DoubleUnaryOperator function) {
    this.first = (float) first;
    scale = (float) (STEPS / (last - first));
    for (int k = 0; k < values.length; k++) {
      values[k] =
          (float) function.applyAsDouble(first + (last - first) * Math.min(k, STEPS) / STEPS);
    }
  }

  float at(float x) {
    float place = (x - first) * scale;
    place = place > 0 ? (place < STEPS ? place : STEPS) : 0;
    int k = (int) place;
    return values[k] + (place - k) * (values[k + 1] - values[k]);
  }

  /** The function of each of {@code n} samples, in place if wanted. */
  void apply(float[] in, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = at(in[i]);
    }
  }
}
