package nightjar.filter;

import java.util.Arrays;
import java.util.function.IntFunction;
import nightjar.compute.Kernels;
import nightjar.compute.Rows;
import nightjar.image.Band;
import nightjar.image.Shape;

/**
 * A pyramid's {@code expand}, for one band: coarse samples go to the even places of a zero image,
 * which is filtered with [1 4 6 4 1] / 8 on both axes.
 */
final class Expansion {
  private final Shape fine;
  private final IntFunction<float[][]> coarse;

  /** The three newest coarse rows, already widened. */
  private final float[][][] widened = new float[3][][];

  private int next = -1;

  /** {@code coarse} is asked for consecutive rows, once each; extra channels are left alone. */
  Expansion(Shape fine, IntFunction<float[][]> coarse, Band band) {
    this.fine = fine;
    this.coarse = coarse;
    Arrays.setAll(widened, i -> band.rows(fine.channels()));
  }

  /** Gets ready for row {@code y}, which needs the coarse rows within two fine rows of it. */
  void advanceTo(int y) {
    if (next < 0) {
      next = Math.max(0, (y + 1) / 2 - 1);
    }
    for (; next <= Math.min(y / 2 + 1, (fine.height() - 1) / 2); next++) {
      float[][] row = coarse.apply(next);
      for (int c = 0; c < fine.channels(); c++) {
        Kernels.STENCILS.expand(row[c], widened[next % 3][c], fine.width());
      }
    }
  }

  /** {@code out = base + sign ×} the expansion's row {@code y}. */
  void add(int y, int channel, float[] base, float sign, float[] out) {
    if (y % 2 == 0) {
      float[] above = at(y - 2, channel);
      addEven(base, above, at(y, channel), at(y + 2, channel), sign / 8, out, fine.width());
    } else {
      addOdd(base, at(y - 1, channel), at(y + 1, channel), sign / 2, out, fine.width());
    }
  }

  private float[] at(int y, int channel) {
    return widened[Rows.mirror(y, fine.height()) / 2 % 3][channel];
  }

  private static void addEven(
      float[] base, float[] a, float[] b, float[] c, float scale, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = base[i] + scale * (6 * b[i] + (a[i] + c[i]));
    }
  }

  private static void addOdd(float[] base, float[] a, float[] b, float scale, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = base[i] + scale * (a[i] + b[i]);
    }
  }
}
