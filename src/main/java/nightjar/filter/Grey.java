package nightjar.filter;

import nightjar.image.Frame;
import nightjar.image.Pointwise;

/** Weighted means of red, green and blue. A frame of one channel is its own grey. */
public final class Grey {
  /** The shares of red and blue in BT.601 luma. */
  public static final float RED = 0.299f;

  public static final float BLUE = 0.114f;

  private Grey() {}

  /** BT.601 luma: 0.299 R + 0.587 G + 0.114 B. */
  public static Frame luma(Frame frame) {
    return of(frame, RED, BLUE);
  }

  /** The mean with these shares of red and blue; green has the rest. */
  public static Frame of(Frame frame, float red, float blue) {
    if (frame.shape().channels() == 1) {
      return frame;
    }
    return new Pointwise(1, (in, out, n) -> mix(in[0], red, blue, out[0], n), frame)
        .orKernel("grey", red, blue);
  }

  /** Written as differences from green, so that R = G = B gives exactly that value. */
  private static void mix(float[][] rgb, float red, float blue, float[] out, int n) {
    float[] r = rgb[0];
    float[] g = rgb[1];
    float[] b = rgb[2];
    for (int i = 0; i < n; i++) {
      out[i] = g[i] + red * (r[i] - g[i]) + blue * (b[i] - g[i]);
    }
  }
}
