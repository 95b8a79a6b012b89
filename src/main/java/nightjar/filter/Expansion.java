package nightjar.filter;

import java.util.Arrays;
import nightjar.compute.Kernels;
import nightjar.compute.Rows;
import nightjar.image.Band;
import nightjar.image.Shape;
import nightjar.image.Window;

/**
 * A pyramid's {@code expand}, for one band: coarse samples go to the even places of a zero image,
 * which is filtered with [1 4 6 4 1] / 8 on both axes.
 */
final class Expansion {
  private final Shape fine;
  private final Window coarse;

  /** The three newest coarse rows, already widened. */
  private final float[][][] widened = new float[3][][];

  /** The widened rows above, at and below the row in hand. An odd row has none at it. */
  private final float[][][] around = new float[3][][];

  private int next = -1;

  /** {@code coarse} is asked for each row once, in order. */
  Expansion(Shape fine, Window coarse, Band band) {
    this.fine = fine;
    this.coarse = coarse;

    Arrays.setAll(widened, i -> band.rows(fine.channels()));
  }

  /** Names the first row that will be read, if {@link #advanceTo} is called before it. */
  void startAt(int y) {
    next = Math.max(0, (y + 1) / 2 - 1);
  }

  /** Gets ready for row {@code y}, which needs the coarse rows within two fine rows of it. */
  void advanceTo(int y) {
    if (next < 0) {
      startAt(y);
    }
    for (; next <= Math.min(y / 2 + 1, (fine.height() - 1) / 2); next++) {
      float[][] row = coarse.at(next);
      for (int c = 0; c < fine.channels(); c++) {
        Kernels.stencils().expand(row[c], widened[next % 3][c], fine.width());
      }
    }
    around[0] = at(y - 2 + y % 2);
    around[1] = at(y);
    around[2] = at(y + 2 - y % 2);
  }

  /** {@code out = base +} the expansion's row {@code y}. */
  void add(int y, int channel, float[] base, float[] out) {
    int n = fine.width();
    float[] a = around[0][channel];
    float[] c = around[2][channel];
    if (y % 2 == 0) {
      float[] b = around[1][channel];
      for (int i = 0; i < n; i++) {
        out[i] = base[i] + (0.75f * b[i] + 0.125f * (a[i] + c[i]));
      }
    } else {
      for (int i = 0; i < n; i++) {
        out[i] = base[i] + 0.5f * (a[i] + c[i]);
      }
    }
  }

  /** {@code out = base + weight × (image -} the expansion's row {@code y)}. */
  void addDetail(int y, int channel, float[] image, float[] weight, float[] base, float[] out) {
    int n = fine.width();
    float[] a = around[0][channel];
    float[] c = around[2][channel];
    if (y % 2 == 0) {
      float[] b = around[1][channel];
      for (int i = 0; i < n; i++) {
        out[i] = base[i] + weight[i] * (image[i] - (0.75f * b[i] + 0.125f * (a[i] + c[i])));
      }
    } else {
      for (int i = 0; i < n; i++) {
        out[i] = base[i] + weight[i] * (image[i] - 0.5f * (a[i] + c[i]));
      }
    }
  }

  private float[][] at(int y) {
    return widened[Rows.mirror(y, fine.height()) / 2 % 3];
  }
}
