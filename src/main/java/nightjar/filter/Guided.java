package nightjar.filter;

import nightjar.compute.Rows;
import nightjar.image.Frame;
import nightjar.image.Pointwise;

/** The guided filter of He, Sun and Tang, with one channel in [0, 1] as its own guide. */
public final class Guided {
  private Guided() {}

  /** Smooths what varies by less than about √epsilon within the radius, and keeps larger edges. */
  public static Frame of(Frame grey, int radius, double epsilon) {
    return new Pointwise(
            1,
            (in, out, n) -> Rows.addProduct(in[0][1], in[0][0], in[1][0], out[0], n),
            lines(grey, radius, epsilon),
            grey)
        .orKernel("guided_apply");
  }

  /**
   * The slope and the offset that turn each pixel into the filter's result. They are smooth, so
   * those of a small copy can be enlarged to filter the full frame.
   */
  public static Frame lines(Frame grey, int radius, double epsilon) {
    Frame squared =
        new Pointwise(1, (in, out, n) -> Rows.multiply(in[0][0], in[0][0], out[0], n), grey)
            .orKernel("guided_square");
    Frame lines =
        new Pointwise(
                2,
                (in, out, n) -> fit(in[0][0], in[1][0], (float) epsilon, out[0], out[1], n),
                new Box(grey, radius),
                new Box(squared, radius))
            .orKernel("guided_fit", epsilon);
    return new Box(lines, radius);
  }

  /** Each window's best line from the guide to the result. */
  private static void fit(
      float[] mean, float[] meanSquare, float epsilon, float[] slope, float[] offset, int n) {
    for (int i = 0; i < n; i++) {
      // Rounding can leave a flat window's variance just below zero.
      float variance = Math.abs(meanSquare[i] - mean[i] * mean[i]);
      slope[i] = variance / (variance + epsilon);
    }
    for (int i = 0; i < n; i++) {
      offset[i] = mean[i] - slope[i] * mean[i];
    }
  }
}
