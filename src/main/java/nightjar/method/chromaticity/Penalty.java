package nightjar.method.chromaticity;

import nightjar.compute.Kernels;
import nightjar.compute.Rows;

/** The adaptive function f(y) of y = 1 - luma, which keeps dark pixels from being amplified. */
public enum Penalty {
  /** tan(yπ/2): it grows without bound towards black, so it holds noise back best. */
  TAN {
    @Override
    void apply(float[] luma, float[] out, int n) {
      // tan((1 - L)π/2) = (1 - L²) p(L²) / L, where p is nearly flat; within 4×10⁻⁶.
      for (int i = 0; i < n; i++) {
        float s = luma[i] * luma[i];
        out[i] =
            0.6366215f
                + s * (0.1129363f + s * (0.02754108f + s * (0.004962032f + s * 0.003335195f)));
      }
      for (int i = 0; i < n; i++) {
        out[i] = out[i] * (1 - luma[i] * luma[i]) / (luma[i] + JUST_ABOVE_ZERO);
      }
    }
  },
  /** y². */
  SQUARE {
    @Override
    void apply(float[] luma, float[] out, int n) {
      Rows.affine(luma, -1, 1, out, n);
      Rows.multiply(out, out, out, n);
    }
  },
  /** e^y. */
  EXP {
    @Override
    void apply(float[] luma, float[] out, int n) {
      Rows.affine(luma, -1, 1, out, n);
      Kernels.math().exp(out, out, n);
    }
  };

  private static final float JUST_ABOVE_ZERO = 1e-12f;

  /** Writes f(1 - luma) to another row. */
  abstract void apply(float[] luma, float[] out, int n);
}
