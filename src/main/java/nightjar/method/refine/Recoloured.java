package nightjar.method.refine;

import nightjar.compute.Rows;
import nightjar.image.Frame;
import nightjar.image.Pointwise;

/** The two factors of a refined image, as frames. */
final class Recoloured {
  private Recoloured() {}

  /** The terms through a matrix {@code [channel][term]}. */
  static Frame of(Frame terms, double[][] matrix) {
    return new Pointwise(
        matrix.length,
        (in, out, n) -> {
          for (int c = 0; c < out.length; c++) {
            combine(in[0], matrix[c], out[c], n);
          }
        },
        terms);
  }

  /** Every channel of an image times one of shading. */
  static Frame shaded(Frame image, Frame shading) {
    return new Pointwise(
        image.shape().channels(),
        (in, out, n) -> {
          for (int c = 0; c < out.length; c++) {
            Rows.multiply(in[0][c], in[1][0], out[c], n);
          }
        },
        image,
        shading);
  }

  /** The weighted sum of the first rows, one for each weight. */
  static void combine(float[][] rows, double[] weights, float[] out, int n) {
    int second = Math.min(1, weights.length - 1);
    Rows.mix(rows[0], (float) weights[0], rows[second], second * (float) weights[second], out, n);
    for (int i = 2; i < weights.length; i++) {
      Rows.mix(out, 1, rows[i], (float) weights[i], out, n);
    }
  }
}
