package nightjar.io.photo;

import ij.process.ColorProcessor;

/**
 * Lossy WebP holds one colour for each two by two pixels. TwelveMonkeys repeats it, which leaves
 * blocks at coloured edges that brightening would show; the reference decoder interpolates it.
 */
final class Chroma {
  /** BT.601's shares of red, green and blue in luma. */
  private static final float[] LUMA = {0.299f, 0.587f, 0.114f};

  private final int[] pixels;
  private final int width;
  private final int height;

  private Chroma(ColorProcessor image) {
    pixels = (int[]) image.getPixels();
    width = image.getWidth();
    height = image.getHeight();
  }

  /** Replaces repeated colour by bilinear colour, in place. */
  static void interpolate(ColorProcessor image) {
    Chroma chroma = new Chroma(image);
    float[] own = chroma.tints(0);
    float[] above = own;
    for (int y = 0; y < chroma.height; y += 2) {
      float[] below = y + 2 < chroma.height ? chroma.tints(y + 2) : own;
      chroma.mend(y, own, above);
      if (y + 1 < chroma.height) {
        chroma.mend(y + 1, own, below);
      }
      above = own;
      own = below;
    }
  }

  /** Red, green and blue less luma for each block of a row, from its least clipped pixel. */
  private float[] tints(int top) {
    float[] tints = new float[3 * ((width + 1) / 2)];
    for (int left = 0; left < width; left += 2) {
      int best = pixels[top * width + left];
      for (int i = 1; i < 4; i++) {
        int other =
            pixels[Math.min(top + i / 2, height - 1) * width + Math.min(left + i % 2, width - 1)];
        best = headroom(other) > headroom(best) ? other : best;
      }
      float luma =
          LUMA[0] * sample(best, 0) + LUMA[1] * sample(best, 1) + LUMA[2] * sample(best, 2);
      for (int c = 0; c < 3; c++) {
        tints[3 * (left / 2) + c] = sample(best, c) - luma;
      }
    }
    return tints;
  }

  private void mend(int y, float[] own, float[] next) {
    for (int x = 0; x < width; x++) {
      int block = 3 * (x / 2);
      int beside = Math.max(0, Math.min(own.length - 3, x % 2 == 0 ? block - 3 : block + 3));
      int old = pixels[y * width + x];
      int pixel = old & 0xff000000;
      for (int c = 0; c < 3; c++) {
        float change =
            (3 * own[beside + c] + 3 * next[block + c] + next[beside + c] - 7 * own[block + c])
                / 16;
        pixel |= Math.max(0, Math.min(255, Math.round(sample(old, c) + change))) << (16 - 8 * c);
      }
      pixels[y * width + x] = pixel;
    }
  }

  private static int headroom(int pixel) {
    int least = 255;
    for (int c = 0; c < 3; c++) {
      least = Math.min(least, Math.min(sample(pixel, c), 255 - sample(pixel, c)));
    }
    return least;
  }

  private static int sample(int pixel, int channel) {
    return pixel >> (16 - 8 * channel) & 0xff;
  }
}
