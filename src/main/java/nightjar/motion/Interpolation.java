package nightjar.motion;

import nightjar.image.Planes;

/** How a frame is read between its pixels. Beyond its edge, the edge is repeated. */
public enum Interpolation {
  /** The nearest pixel: up to half a pixel off, but its noise stays as it was. */
  NEAREST {
    @Override
    void read(Planes frame, float[] xs, float[] ys, float[][] out) {
      int width = frame.shape().width();
      int height = frame.shape().height();
      for (int i = 0; i < width; i++) {
        int x = within((int) (xs[i] + 0.5f), width);
        float[][] row = frame.at(within((int) (ys[i] + 0.5f), height));
        for (int c = 0; c < out.length; c++) {
          out[c][i] = row[c][x];
        }
      }
    }
  },
  /** Keys' cubic over 4×4 pixels with a = -¾, which keeps fine texture and may overshoot. */
  CUBIC {
    @Override
    void read(Planes frame, float[] xs, float[] ys, float[][] out) {
      CubicRow.read(frame, xs, ys, out);
    }
  };

  /** Reads one row's worth of places, which lie inside the frame. */
  abstract void read(Planes frame, float[] xs, float[] ys, float[][] out);

  static int within(int i, int n) {
    return Math.max(0, Math.min(n - 1, i));
  }
}
