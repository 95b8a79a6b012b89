package nightjar.method.denoise;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import nightjar.image.Frame;
import nightjar.image.Kernel;
import nightjar.image.Pointwise;

/**
 * Noise variance against brightness, as straight pieces. The knots crowd towards the dark end,
 * where gamma and clipping bend the curve most. Above the last knot the last piece goes on, unless
 * it falls.
 */
final class NoiseCurve {
  private static final int PIECES = 24;

  /** The darkest and the brightest knot's brightness, then each knot's variance. */
  static final int VALUES = 2 + PIECES + 1;

  private final double[] values;
  private final float darkest;
  private final float perSpan;
  private final float[] knots = new float[PIECES + 1];
  private final float[] slopes = new float[PIECES + 1];

  NoiseCurve(double[] values) {
    this.values = values.clone();
    darkest = (float) values[0];
    perSpan = (float) (PIECES * PIECES / Math.max(values[1] - values[0], 1e-9));
    for (int i = 0; i <= PIECES; i++) {
      knots[i] = (float) Math.max(0, values[2 + i]);
    }
    for (int i = 0; i < PIECES; i++) {
      slopes[i] = (knots[i + 1] - knots[i]) / (2 * i + 1);
    }
    slopes[PIECES] = Math.max(0, slopes[PIECES - 1]);
  }

  static NoiseCurve constant(double variance) {
    return of(0, 1, brightness -> variance);
  }

  static NoiseCurve of(double darkest, double brightest, DoubleUnaryOperator variance) {
    double[] values = new double[VALUES];
    values[0] = darkest;
    values[1] = brightest;
    for (int i = 0; i <= PIECES; i++) {
      values[2 + i] =
          variance.applyAsDouble(darkest + (brightest - darkest) * i * i / (PIECES * PIECES));
    }
    return new NoiseCurve(values);
  }

  double[] values() {
    return values.clone();
  }

  NoiseCurve times(double factor) {
    double[] scaled = new double[VALUES];
    Arrays.setAll(scaled, i -> i < 2 ? values[i] : factor * values[i]);
    return new NoiseCurve(scaled);
  }

  float at(float brightness) {
    float place = (brightness - darkest) * perSpan;
    if (!(place > 0)) {
      return knots[0];
    }
    int knot = Math.min(PIECES, (int) Math.sqrt(place));
    return Math.abs(knots[knot] + slopes[knot] * (place - knot * knot));
  }

  /** The variance at each pixel of a frame of brightness. */
  Frame at(Frame brightness) {
    Kernel kernel = Kernel.of("noise_curve", brightness, Kernel.table(knots, slopes));
    return new Pointwise(1, (in, out, n) -> at(in[0][0], out[0], n), brightness)
        .orKernels(List.of(kernel.with(darkest, perSpan)));
  }

  private void at(float[] brightness, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = at(brightness[i]);
    }
  }
}
