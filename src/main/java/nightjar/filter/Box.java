package nightjar.filter;

import java.util.Arrays;
import nightjar.compute.Kernels;
import nightjar.compute.Rows;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Stage;
import nightjar.image.Window;

/**
 * The mean over (2r + 1)² samples between -1 and 1, at a cost that hardly grows with r.
 *
 * <p>Columns keep running sums. Each sample is first rounded to a grid on which those sums are
 * exact (2⁻¹⁸ for r = 8), so they neither drift nor depend on the row where they began.
 */
public final class Box extends Stage {
  private final Frame image;
  private final int radius;

  /** Adding this and taking it away again rounds to the grid. */
  private final float rounder;

  public Box(Frame image, int radius) {
    super(image.shape(), new Input(image, radius + 1, radius));
    this.image = image;
    this.radius = radius;
    rounder = 3f * Integer.highestOneBit(2 * radius + 2);
  }

  @Override
  protected RowMaker start(Band band) {
    Window rows = band.window(image);
    int n = shape().width();
    float[][] sums = band.rows(shape().channels());
    float[][] spare = band.buffers().rows(3, n + 2 * radius);
    boolean[] begun = {false};
    return (y, out) -> {
      for (int c = 0; c < out.length; c++) {
        if (begun[0]) {
          slide(rows.at(y + radius)[c], rows.at(y - radius - 1)[c], sums[c], n);
        } else {
          Arrays.fill(sums[c], 0);
          Arrays.fill(spare[0], 0);
          for (int v = y - radius; v <= y + radius; v++) {
            slide(rows.at(v)[c], spare[0], sums[c], n);
          }
        }
        across(sums[c], out[c], n, spare);
      }
      begun[0] = true;
    };
  }

  private void slide(float[] entering, float[] leaving, float[] sum, int n) {
    float offset = rounder;
    for (int i = 0; i < n; i++) {
      sum[i] += (entering[i] + offset) - (leaving[i] + offset);
    }
  }

  /** Sums runs of 2, 4, 8... samples by doubling, and adds those that make up the window. */
  private void across(float[] row, float[] out, int n, float[][] spare) {
    int size = 2 * radius + 1;
    float[] runs = spare[0];
    float[] doubled = spare[1];
    System.arraycopy(row, 0, runs, radius, n);
    for (int k = 1; k <= radius; k++) {
      runs[radius - k] = row[Rows.mirror(-k, n)];
      runs[radius + n - 1 + k] = row[Rows.mirror(n - 1 + k, n)];
    }
    Rows.copy(runs, out, n);
    int covered = 1;
    for (int length = 2; length < size; length *= 2) {
      Kernels.stencils().addAhead(runs, runs, length / 2, doubled, n + size - length, spare[2]);
      float[] shorter = runs;
      runs = doubled;
      doubled = shorter;
      if ((size & length) != 0) {
        Kernels.stencils().addAhead(out, runs, covered, out, n, spare[2]);
        covered += length;
      }
    }
    Rows.affine(out, 1f / (size * size), 0, out, n);
  }
}
