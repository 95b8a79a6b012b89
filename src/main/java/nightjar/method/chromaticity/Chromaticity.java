package nightjar.method.chromaticity;

import java.util.List;
import java.util.Locale;
import nightjar.compute.Kernels;
import nightjar.compute.Rows;
import nightjar.filter.Grey;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Kernel;
import nightjar.image.Pointwise;
import nightjar.image.Stage;
import nightjar.image.Window;

/**
 * Ac(B, α, γ) = min(1, (B / (L + α f(1 - L)))^γ), with L the luma of B, for any number of exposures
 * of one frame. They share its logarithm and f.
 *
 * <p>Reading: luma's blue weight is 0.114; the paper's 0.144 is a misprint.
 */
final class Chromaticity {
  private final Frame base;
  private final Frame luma;
  private final Frame logarithm;
  private final Frame penalty;

  Chromaticity(Frame base, Penalty function) {
    this.base = base;
    luma = Grey.luma(base);
    logarithm = new Pointwise(base.shape().channels(), Chromaticity::log, base);
    penalty =
        new Pointwise(1, (in, out, n) -> function.apply(in[0][0], out[0], n), luma)
            .orKernel("penalty_" + function.name().toLowerCase(Locale.ROOT));
  }

  Frame at(Exposure exposure) {
    return new Exposed((float) exposure.alpha(), (float) exposure.gamma());
  }

  private static void log(float[][][] in, float[][] out, int n) {
    for (int c = 0; c < out.length; c++) {
      Kernels.math().log(in[0][c], out[c], n);
    }
  }

  /** Computed as B × B^(γ-1) × (L + αf)^-γ, so that black stays exactly black. */
  private final class Exposed extends Stage {
    private final float alpha;
    private final float gamma;

    Exposed(float alpha, float gamma) {
      super(base.shape(), base.here(), luma.here(), logarithm.here(), penalty.here());
      this.alpha = alpha;
      this.gamma = gamma;
    }

    @Override
    protected List<Kernel> kernels() {
      return List.of(Kernel.of("exposed", base, luma, penalty).with(alpha, gamma));
    }

    @Override
    protected RowMaker start(Band band) {
      Window bases = band.window(base);
      Window lumas = band.window(luma);
      Window logs = band.window(logarithm);
      Window penalties = band.window(penalty);
      float[] divisor = band.row();
      int n = shape().width();
      return (y, out) -> {
        Rows.mix(lumas.at(y)[0], 1, penalties.at(y)[0], alpha, divisor, n);
        Kernels.math().log(divisor, divisor, n);
        for (int c = 0; c < out.length; c++) {
          Kernels.math()
              .cappedPower(bases.at(y)[c], logs.at(y)[c], gamma - 1, divisor, -gamma, out[c], n);
        }
      };
    }
  }
}
