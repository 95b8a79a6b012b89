package nightjar.motion;

import nightjar.compute.Buffers;
import nightjar.image.Planes;

/** How a frame is read between its pixels. Beyond its edge, the edge is repeated. */
public enum Interpolation {
  /** The nearest pixel: up to half a pixel off, but its noise stays as it was. */
  NEAREST,
  /** Keys' cubic over 4×4 pixels with a = -¾, which keeps fine texture and may overshoot. */
  CUBIC;

  /** Reads a frame for one band. */
  @FunctionalInterface
  interface Reader {
    /** Reads one row's worth of places, which lie inside the frame. */
    void read(float[] xs, float[] ys, float[][] out);
  }

  Reader reader(Planes frame, Buffers buffers) {
    return this == CUBIC
        ? new CubicReader(frame, buffers)
        : (xs, ys, out) -> nearest(frame, xs, ys, out);
  }

  static int within(int i, int n) {
    return Math.max(0, Math.min(n - 1, i));
  }

  private static void nearest(Planes frame, float[] xs, float[] ys, float[][] out) {
    for (int i = 0; i < frame.shape().width(); i++) {
      int x = (int) (xs[i] + 0.5f);
      float[][] row = frame.at((int) (ys[i] + 0.5f));
      for (int c = 0; c < out.length; c++) {
        out[c][i] = row[c][x];
      }
    }
  }
}
