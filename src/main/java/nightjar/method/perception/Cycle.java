package nightjar.method.perception;

import java.util.List;
import nightjar.compute.Kernels;
import nightjar.compute.Rows;
import nightjar.filter.FiveTap;
import nightjar.filter.Grey;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Kernel;
import nightjar.image.Pointwise;
import nightjar.image.Stage;
import nightjar.image.Window;

/**
 * One cycle of the model with its estimates fixed: I becomes min(1, I × Ic^(U - 1) × Me), where Me
 * = 2 - log₁₀(1 + 9 A / max A)^(β²).
 *
 * <p>Readings: the background is min(Ic, its 5×5 mean), as the text says; Eq. 2 goes negative. A is
 * scaled to a maximum of one, which makes the extra term of Eq. 11 zero; taken literally, that term
 * turns a fifth of a photograph white.
 *
 * @param brightest the highest background
 * @param mostAdapted the highest A
 * @param power U
 */
record Cycle(double beta, double brightest, double mostAdapted, double power) {
  /** The number of values in {@link #values}. */
  static final int SIZE = 4;

  /** Changes nothing much, and stands in where a frame needed no cycle. */
  static final Cycle GENTLE = new Cycle(1.32, 1, 1, 1);

  private static final float LOG10_E = 0.4342945f;

  static Cycle of(double[] values, int from) {
    return new Cycle(values[from], values[from + 1], values[from + 2], values[from + 3]);
  }

  double[] values() {
    return new double[] {beta, brightest, mostAdapted, power};
  }

  /** T = (β²)^√β: the model stops after cycle ⌊T⌋. */
  double limit() {
    return StrictMath.pow(beta * beta, Math.sqrt(beta));
  }

  /** Ic. */
  static Frame intensity(Frame image) {
    return Grey.of(image, 1 / 3f, 1 / 3f);
  }

  /** Ib. */
  static Frame background(Frame intensity) {
    return new Pointwise(
            1,
            (in, out, n) -> Rows.min(in[0][0], in[1][0], out[0], n),
            intensity,
            FiveTap.box(intensity))
        .orKernel("perception_background");
  }

  /** A: the 5×5 mean of Ib × (1 + log₁₀(1 + e^(max Ib - Ib)))⁴. */
  static Frame adaptation(Frame background, double brightest) {
    return FiveTap.box(
        new Pointwise(1, (in, out, n) -> adapt(in[0][0], (float) brightest, out[0], n), background)
            .orKernel("perception_adapt", brightest));
  }

  /** The cycle on a frame, without storing anything. */
  Frame apply(Frame image) {
    Frame intensity = intensity(image);
    return apply(image, intensity, adaptation(background(intensity), brightest));
  }

  Frame apply(Frame image, Frame intensity, Frame adaptation) {
    return new Applied(image, intensity, adaptation);
  }

  private static void adapt(float[] background, float brightest, float[] out, int n) {
    // ln(1 + e^u) = ln 2 + u/2 + u²/8 - u⁴/192 + ..., within 10⁻⁵ for u from -1 to 1.
    for (int i = 0; i < n; i++) {
      float u = brightest - background[i];
      float s = u * u;
      out[i] = 0.6931472f + 0.5f * u + s * (0.125f + s * (-0.005204f + s * 0.00032f));
    }
    for (int i = 0; i < n; i++) {
      float root = 1 + LOG10_E * out[i];
      root *= root;
      out[i] = root * root * background[i];
    }
  }

  /** The frame after the cycle. */
  private final class Applied extends Stage {
    private final Frame image;
    private final Frame intensity;
    private final Frame adaptation;

    Applied(Frame image, Frame intensity, Frame adaptation) {
      super(image.shape(), image.here(), intensity.here(), adaptation.here());
      this.image = image;
      this.intensity = intensity;
      this.adaptation = adaptation;
    }

    @Override
    protected List<Kernel> kernels() {
      return List.of(
          Kernel.of("perception_cycle", image, intensity, adaptation)
              .with(beta, mostAdapted, power));
    }

    @Override
    protected RowMaker start(Band band) {
      Window images = band.window(image);
      Window intensities = band.window(intensity);
      Window adaptations = band.window(adaptation);
      float[] gain = band.row();
      float[] contrast = band.row();
      int n = shape().width();
      return (y, out) -> {
        exposure(adaptations.at(y)[0], gain, n);
        Kernels.math().pow(intensities.at(y)[0], (float) (power - 1), contrast, n);
        Rows.multiply(gain, contrast, gain, n);
        for (int c = 0; c < out.length; c++) {
          Rows.multiply(images.at(y)[c], gain, out[c], n);
          Kernels.math().clamp(out[c], 0, 1, out[c], n);
        }
      };
    }

    /** Me. With estimates that are smoothed over time, A can pass its supposed maximum. */
    private void exposure(float[] adapted, float[] out, int n) {
      Rows.affine(adapted, (float) (9 / mostAdapted), 1, out, n);
      Kernels.math().log(out, out, n);
      Kernels.math().log(out, out, n);
      float squared = (float) (beta * beta);
      Rows.affine(out, squared, squared * (float) StrictMath.log(LOG10_E), out, n);
      Kernels.math().clamp(out, -60, 0, out, n);
      Kernels.math().exp(out, out, n);
      Rows.affine(out, -1, 2, out, n);
    }
  }
}
