package nightjar.method.gamma;

import nightjar.compute.Kernels;
import nightjar.compute.Rows;
import nightjar.filter.Gauss5;
import nightjar.filter.Guided;
import nightjar.image.Frame;
import nightjar.image.Pointwise;
import nightjar.image.Series;
import nightjar.image.Shape;
import nightjar.method.Context;
import nightjar.method.Method;

/**
 * A gamma for each pixel on the value V = max(R, G, B), sharpened by iterative back-projection.
 * With g = gamma × (1 + V) and T = 2 ln V - ln guided(V), S starts as g ln V, and each round adds
 * gT - gauss5(S). The result is I × min(e^S, 1) / V.
 *
 * <p>Readings: the paper gives no radius or ε for its guided filter; 8 and 0.01 had the best NIQE
 * of five settings. V and guided(V) have a floor of 1/255, which keeps the logarithms finite.
 *
 * @param gamma the exponent at black; it is twice that at white
 * @param sigma the width of the blur that back-projection undoes
 */
public record BackProjectedGamma(double gamma, double sigma, int rounds, int radius, double epsilon)
    implements Method {
  private static final float FLOOR = 1 / 255f;

  /** Far below anything that can be stored, and within what the exponential takes. */
  private static final float LEAST_LOG = -60;

  @Override
  public Series apply(Series input, Context context) {
    return input.map((image, work) -> work.onDevice(device -> enhance(image)));
  }

  private Frame enhance(Frame image) {
    Frame value = new Pointwise(1, BackProjectedGamma::value, image).orKernel("gamma_value", FLOOR);
    Frame start = new Pointwise(1, this::corrected, value).orKernel("gamma_corrected", gamma);
    Frame target =
        new Pointwise(1, this::target, value, start, Guided.of(value, radius, epsilon))
            .orKernel("gamma_target", gamma, FLOOR);
    Frame estimate = start;
    for (int round = 0; round < rounds; round++) {
      estimate =
          new Pointwise(
                  1, BackProjectedGamma::project, estimate, target, new Gauss5(estimate, sigma))
              .orKernel("gamma_project");
    }
    return new Pointwise(
            image.shape().channels(), BackProjectedGamma::scale, image, estimate, value)
        .orKernel("gamma_scale");
  }

  private static void value(float[][][] in, float[][] out, int n) {
    Kernels.math().clamp(in[0][0], FLOOR, 1, out[0], n);
    for (int c = 1; c < in[0].length; c++) {
      Rows.max(out[0], in[0][c], out[0], n);
    }
  }

  /** g ln V. */
  private void corrected(float[][][] in, float[][] out, int n) {
    float[] value = in[0][0];
    float[] log = out[0];
    float lift = (float) gamma;
    Kernels.math().log(value, log, n);
    for (int i = 0; i < n; i++) {
      log[i] *= lift * (1 + value[i]);
    }
  }

  /** gT, from V, g ln V and guided(V). */
  private void target(float[][][] in, float[][] out, int n) {
    float[] value = in[0][0];
    float[] start = in[1][0];
    float[] log = out[0];
    float lift = (float) gamma;
    Kernels.math().clamp(in[2][0], FLOOR, 2, log, n);
    Kernels.math().log(log, log, n);
    for (int i = 0; i < n; i++) {
      log[i] = 2 * start[i] - lift * (1 + value[i]) * log[i];
    }
  }

  private static void project(float[][][] in, float[][] out, int n) {
    float[] estimate = in[0][0];
    float[] target = in[1][0];
    float[] blurred = in[2][0];
    float[] next = out[0];
    for (int i = 0; i < n; i++) {
      next[i] = estimate[i] + (target[i] - blurred[i]);
    }
  }

  /** The gain borrows the last channel's row, which is written last. */
  private static void scale(float[][][] in, float[][] out, int n) {
    float[] gain = out[out.length - 1];
    Kernels.math().clamp(in[1][0], LEAST_LOG, 0, gain, n);
    Kernels.math().exp(gain, gain, n);
    Rows.divide(gain, in[2][0], gain, n);
    for (int c = 0; c < out.length; c++) {
      Rows.multiply(in[0][c], gain, out[c], n);
    }
  }

  @Override
  public long workingBytes(Shape shape) {
    return 0;
  }

  @Override
  public boolean accelerated() {
    return true;
  }

  @Override
  public String description() {
    return "adaptive gamma correction with iterative back-projection (AGCLDA), a non-linear, local change of brightness that also sharpens";
  }
}
