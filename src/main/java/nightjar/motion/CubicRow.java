package nightjar.motion;

import nightjar.image.Planes;

/** Cubic interpolation of one row's worth of places. */
final class CubicRow {
  private static final float A = -0.75f;

  private CubicRow() {}

  static void read(Planes frame, float[] xs, float[] ys, float[][] out) {
    int width = frame.shape().width();
    int lastRow = frame.shape().height() - 1;
    for (int i = 0; i < width; i++) {
      int x = (int) xs[i];
      int y = (int) ys[i];
      float f = xs[i] - x;
      float g = ys[i] - y;
      int x0 = Math.max(0, x - 1);
      int x2 = Math.min(width - 1, x + 1);
      int x3 = Math.min(width - 1, x + 2);
      float w0 = far(f);
      float w1 = near(f);
      float w2 = near(1 - f);
      float w3 = far(1 - f);
      float[][] r0 = frame.at(Math.max(0, y - 1));
      float[][] r1 = frame.at(y);
      float[][] r2 = frame.at(Math.min(lastRow, y + 1));
      float[][] r3 = frame.at(Math.min(lastRow, y + 2));
      for (int c = 0; c < out.length; c++) {
        float[] a = r0[c];
        float[] b = r1[c];
        float[] d = r2[c];
        float[] e = r3[c];
        out[c][i] =
            far(g) * (w0 * a[x0] + w1 * a[x] + w2 * a[x2] + w3 * a[x3])
                + near(g) * (w0 * b[x0] + w1 * b[x] + w2 * b[x2] + w3 * b[x3])
                + near(1 - g) * (w0 * d[x0] + w1 * d[x] + w2 * d[x2] + w3 * d[x3])
                + far(1 - g) * (w0 * e[x0] + w1 * e[x] + w2 * e[x2] + w3 * e[x3]);
      }
    }
  }

  private static float near(float f) {
    return 1 + f * f * ((A + 2) * f - (A + 3));
  }

  private static float far(float f) {
    return A * f * (1 - f) * (1 - f);
  }
}
