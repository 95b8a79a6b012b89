package nightjar.method.dehaze;

import nightjar.filter.Thumbnail;
import nightjar.image.Frame;
import nightjar.image.Planes;
import nightjar.image.Pointwise;
import nightjar.image.Workspace;

/**
 * Brightening of each channel by g x / (1 + (g - 1) x). Shadows gain g and nothing clips. Keeping
 * the channels' ratios instead would keep the garish colours of an image that has been darkened.
 */
final class Lift {
  /** More would show the noise and the clipped shadows that dehazing leaves. */
  private static final double MOST_GAIN = 3;

  private static final int BISECTIONS = 14;

  private Lift() {}

  static Frame of(Frame frame, double gain) {
    return new Pointwise(
            frame.shape().channels(), (in, out, n) -> lift(in[0], (float) gain, out, n), frame)
        .orKernel("lifted", gain);
  }

  /** The gain, at least 1, that gives {@code dark} the mean luma of {@code wanted}. */
  static double gain(Planes dark, Frame wanted, Workspace work) {
    double target = meanLuma(wanted, work);
    double low = 1;
    double high = MOST_GAIN;
    for (int k = 0; k < BISECTIONS; k++) {
      double middle = (low + high) / 2;
      if (meanLuma(of(dark, middle), work) < target) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static double meanLuma(Frame frame, Workspace work) {
    return Thumbnail.of(frame, 1, work)[0][0];
  }

  private static void lift(float[][] channels, float gain, float[][] out, int n) {
    for (int c = 0; c < out.length; c++) {
      float[] dark = channels[c];
      float[] lifted = out[c];
      for (int i = 0; i < n; i++) {
        lifted[i] = gain * dark[i] / (1 + (gain - 1) * dark[i]);
      }
    }
  }
}
