package nightjar.filter;

import java.util.Arrays;
import java.util.List;
import nightjar.compute.Kernels;
import nightjar.compute.Rows;
import nightjar.compute.Stencils;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Kernel;
import nightjar.image.Stage;
import nightjar.image.Window;

/**
 * The mean over (2r + 1)² samples between -1 and 1, at a cost that grows only with √r.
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
  protected List<Kernel> kernels() {
    Frame columns = Kernel.of("line_mean", image).with(radius, 0, 1).result(shape());
    return List.of(Kernel.of("line_mean", columns).with(radius, 1, 0));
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

  /** Sums short runs, then the runs that tile the window after its first sample, then the rest. */
  private void across(float[] row, float[] out, int n, float[][] spare) {
    int size = 2 * radius + 1;
    int length = (int) Math.sqrt(size - 1);
    float[] padded = spare[0];
    float[] runs = spare[1];
    System.arraycopy(row, 0, padded, radius, n);
    for (int k = 1; k <= radius; k++) {
      padded[radius - k] = row[Rows.mirror(-k, n)];
      padded[radius + n - 1 + k] = row[Rows.mirror(n - 1 + k, n)];
    }
    Stencils stencils = Kernels.stencils();
    int count = (size - 1) / length;
    stencils.comb(padded, 0, 1, length, runs, n + size - length, spare[2]);
    stencils.comb(runs, 1, length, count, out, n, spare[2]);
    for (int k = 1 + count * length; k < size; k++) {
      System.arraycopy(padded, k, runs, 0, n);
      Rows.add(out, runs, out, n);
    }
    float scale = 1f / (size * size);
    Rows.mix(padded, scale, out, scale, out, n);
  }
}
