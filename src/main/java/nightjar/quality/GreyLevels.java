package nightjar.quality;

import nightjar.image.Frame;
import nightjar.image.Pointwise;

/**
 * Grey from 0 to 255, as the authors of SSIM, NIQE and PIQE get it from MATLAB's {@code rgb2gray}.
 *
 * <p><b>Reading:</b> the weights are MATLAB's unrounded BT.601 ones. With 0.299, 0.587 and 0.114 a
 * few pixels round the other way, which moves the NIQE of a blurred picture by 0.08.
 */
final class GreyLevels {
  static final int WHITE = 255;

  private static final double RED = 0.298936021293775;
  private static final double BLUE = 0.114020904255103;

  private GreyLevels() {}

  /** The grey of a frame of one channel or three, in whole levels if {@code rounded}. */
  static Frame of(Frame frame, boolean rounded) {
    return new Pointwise(1, (in, out, n) -> mix(in[0], rounded, out[0], n), frame);
  }

  private static void mix(float[][] channels, boolean rounded, float[] out, int n) {
    float[] r = channels[0];
    float[] g = channels[channels.length / 2];
    float[] b = channels[channels.length - 1];
    for (int i = 0; i < n; i++) {
      double green = g[i];
      double grey = WHITE * (green + RED * (r[i] - green) + BLUE * (b[i] - green));
      out[i] = (float) (rounded ? Math.floor(grey + 0.5) : grey);
    }
  }
}
