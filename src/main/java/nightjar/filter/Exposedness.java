package nightjar.filter;

import nightjar.compute.Kernels;
import nightjar.compute.Rows;
import nightjar.image.Frame;
import nightjar.image.Pointwise;

/** The term of an exposure's weight that favours mid-tones. */
public final class Exposedness {
  private Exposedness() {}

  /**
   * {@code weight} × exp(-{@code falloff} × Σ (E - ½)²), summed over red, green and blue. One
   * channel counts three times.
   */
  public static Frame weigh(Frame weight, Frame image, double falloff) {
    return new Pointwise(
            1,
            (in, out, n) -> {
              exponent(in[1], (float) -falloff, out[0], n);
              Kernels.math().exp(out[0], out[0], n);
              Rows.multiply(out[0], in[0][0], out[0], n);
            },
            weight,
            image)
        .orKernel("exposedness", falloff);
  }

  private static void exponent(float[][] channels, float scale, float[] out, int n) {
    float[] r = channels[0];
    float[] g = channels[channels.length / 2];
    float[] b = channels[channels.length - 1];
    for (int i = 0; i < n; i++) {
      float u = r[i] - 0.5f;
      float v = g[i] - 0.5f;
      float w = b[i] - 0.5f;
      out[i] = scale * (u * u + v * v + w * w);
    }
  }
}
