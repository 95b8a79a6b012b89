package nightjar.method.denoise;

import nightjar.image.Frame;
import nightjar.image.Planes;
import nightjar.image.Pointwise;

/**
 * Brightness and two colour differences, on orthogonal axes. Brightness is the mean of red, green
 * and blue, so one channel is its own brightness, and the three variances add up to the mean
 * variance of red, green and blue.
 */
final class Opponent {
  private static final float RED_BLUE = (float) Math.sqrt(1 / 6.0);
  private static final float GREEN = (float) Math.sqrt(1 / 18.0);

  private Opponent() {}

  static Frame of(Frame rgb) {
    return rgb.shape().channels() == 1 ? rgb : new Pointwise(3, Opponent::separate, rgb);
  }

  static Frame toRgb(Frame opponent) {
    return opponent.shape().channels() == 1
        ? opponent
        : new Pointwise(3, Opponent::mix, opponent)
            .orKernel("opponent_rgb", 3 * RED_BLUE, 3 * GREEN);
  }

  /** Whether a frame in opponent colours has no colour anywhere. */
  static boolean isGrey(Planes opponent) {
    for (int y = 0; y < opponent.shape().height(); y++) {
      for (int c = 1; c < opponent.shape().channels(); c++) {
        float[] row = opponent.at(y)[c];
        for (int x = 0; x < opponent.shape().width(); x++) {
          if (row[x] != 0) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /**
   * Written as differences from green, so that R = G = B gives exactly that value and no colour.
   */
  private static void separate(float[][][] in, float[][] out, int n) {
    float[] r = in[0][0];
    float[] g = in[0][1];
    float[] b = in[0][2];
    float[] brightness = out[0];
    float[] redBlue = out[1];
    float[] green = out[2];
    for (int i = 0; i < n; i++) {
      float excess = (r[i] - g[i]) + (b[i] - g[i]);
      float difference = r[i] - b[i];
      brightness[i] = g[i] + excess * (1 / 3f);
      redBlue[i] = difference * RED_BLUE;
      green[i] = excess * GREEN;
    }
  }

  private static void mix(float[][][] in, float[][] out, int n) {
    float[] brightness = in[0][0];
    float[] redBlue = in[0][1];
    float[] green = in[0][2];
    float[] r = out[0];
    float[] g = out[1];
    float[] b = out[2];
    for (int i = 0; i < n; i++) {
      float excess = green[i] * (3 * GREEN);
      float difference = redBlue[i] * (3 * RED_BLUE);
      float grey = brightness[i];
      r[i] = grey + excess + difference;
      g[i] = grey - 2 * excess;
      b[i] = grey + excess - difference;
    }
  }
}
