package nightjar.method.fusion;

import java.util.function.UnaryOperator;
import nightjar.image.Frame;
import nightjar.image.Pointwise;

/**
 * A virtual exposure by the paper's Eq. 2: intensity x becomes x + x (1 - x) / √(x² + α²), and the
 * channels keep their ratios until they reach 1.
 *
 * @param alpha lower is brighter
 */
record ToneCurve(float alpha) implements UnaryOperator<Frame> {
  @Override
  public Frame apply(Frame image) {
    return new Pointwise(
            image.shape().channels(), this::expose, image, Friendliness.intensity(image))
        .orKernel("tone_curve", alpha);
  }

  private void expose(float[][][] in, float[][] out, int n) {
    float[] intensity = in[1][0];
    // The gain borrows the last channel's row, which is written last.
    float[] gain = out[out.length - 1];
    float square = alpha * alpha;
    for (int i = 0; i < n; i++) {
      float x = intensity[i];
      gain[i] = 1 + (1 - x) / (float) Math.sqrt(x * x + square);
    }
    for (int c = 0; c < out.length; c++) {
      float[] channel = in[0][c];
      float[] exposed = out[c];
      for (int i = 0; i < n; i++) {
        exposed[i] = Math.min(1, channel[i] * gain[i]);
      }
    }
  }
}
