package nightjar.method.refine;

import java.util.Arrays;
import nightjar.compute.Rows;
import nightjar.image.Frame;
import nightjar.image.Pointwise;

/** The terms of the dark image that the global colour matrix H combines. */
public enum ColourModel {
  /** R, G, B and a constant. */
  AFFINE(false, true),
  /** R, G and B. */
  LINEAR(false, false),
  /** R, G, B, √RG, √GB and √RB. */
  ROOT(true, false),
  /** Those six and a constant. */
  ROOTAFFINE(true, true);

  private final boolean roots;
  private final boolean constant;

  ColourModel(boolean roots, boolean constant) {
    this.roots = roots;
    this.constant = constant;
  }

  /** The terms as channels, the image's own first. Of one channel the roots would be copies. */
  Frame terms(Frame dark) {
    int own = dark.shape().channels();
    int products = roots && own == 3 ? 3 : 0;
    return new Pointwise(
        own + products + (constant ? 1 : 0),
        (in, out, n) -> {
          for (int c = 0; c < own; c++) {
            Rows.copy(in[0][c], out[c], n);
          }
          for (int c = 0; c < products; c++) {
            geometricMean(in[0][c], in[0][(c + 1) % 3], out[own + c], n);
          }
          if (constant) {
            Arrays.fill(out[own + products], 1);
          }
        },
        dark);
  }

  private static void geometricMean(float[] a, float[] b, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = (float) Math.sqrt(Math.abs(a[i] * b[i]));
    }
  }
}
