package nightjar.method.dehaze;

import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import nightjar.compute.Rows;
import nightjar.image.Frame;
import nightjar.image.Shape;
import nightjar.image.Window;
import nightjar.image.Workspace;

/**
 * The colour of the haze: the mean colour where the dark channel is among its brightest 0.1 %. The
 * dark channel is the least of red, green and blue over 15×15 pixels, found at every fifth pixel.
 */
final class Airlight {
  private static final int CELL = 5;
  private static final double BRIGHTEST_SHARE = 0.001;

  private final Shape shape;
  private final int columns;

  /** For each row of cells, each cell's least sample and then the sum of each of its channels. */
  private final float[][][] cells;

  private Airlight(Shape shape) {
    this.shape = shape;
    columns = (shape.width() + CELL - 1) / CELL;
    cells = new float[(shape.height() + CELL - 1) / CELL][1 + shape.channels()][columns];
  }

  /** One value for each channel. */
  static double[] of(Frame frame, Workspace work) {
    Airlight airlight = new Airlight(frame.shape());
    work.scan(
        band -> {
          Window rows = band.window(frame);
          float[][] spare = band.rows(2);
          return y -> {
            if (y % CELL == 0) {
              airlight.gather(rows, y, spare[0], spare[1]);
            }
          };
        },
        frame.below(CELL - 1));
    return airlight.colour();
  }

  /** Cells at the edges repeat the last row and column, so that all are of one size. */
  private void gather(Window rows, int top, float[] least, float[] sum) {
    float[][] cell = cells[top / CELL];
    int n = shape.width();
    Arrays.fill(least, 1);
    for (int c = 0; c < shape.channels(); c++) {
      Arrays.fill(sum, 0);
      for (int y = top; y < top + CELL; y++) {
        float[] row = rows.at(Math.min(y, shape.height() - 1))[c];
        Rows.min(least, row, least, n);
        Rows.add(sum, row, sum, n);
      }
      Arrays.fill(sum, n, columns * CELL, sum[n - 1]);
      for (int k = 0, x = 0; k < columns; k++, x += CELL) {
        cell[1 + c][k] = sum[x] + sum[x + 1] + sum[x + 2] + sum[x + 3] + sum[x + 4];
      }
    }
    Arrays.fill(cell[0], 1);
    for (int x = 0; x < n; x++) {
      cell[0][x / CELL] = Math.min(cell[0][x / CELL], least[x]);
    }
  }

  private double[] colour() {
    float[] dark = darkChannel();
    float least = highest(dark, dark.length - (int) ((1 - BRIGHTEST_SHARE) * dark.length));
    int[] haziest = IntStream.range(0, dark.length).filter(k -> dark[k] >= least).toArray();
    double[] colour = new double[shape.channels()];
    for (int k : haziest) {
      for (int c = 0; c < colour.length; c++) {
        colour[c] +=
            cells[k / columns][1 + c][k % columns] / (CELL * CELL * (double) haziest.length);
      }
    }
    return colour;
  }

  /** The least of each cell and the eight around it, row after row. */
  private float[] darkChannel() {
    float[] dark = new float[cells.length * columns];
    float[] down = new float[columns];
    for (int y = 0; y < cells.length; y++) {
      Rows.min(cells[Math.max(0, y - 1)][0], cells[y][0], down, columns);
      Rows.min(cells[Math.min(cells.length - 1, y + 1)][0], down, down, columns);
      for (int x = 0; x < columns; x++) {
        float beside = Math.min(down[Math.max(0, x - 1)], down[Math.min(columns - 1, x + 1)]);
        dark[y * columns + x] = Math.min(down[x], beside);
      }
    }
    return dark;
  }

  /** The least of the {@code count} highest values. */
  private static float highest(float[] values, int count) {
    PriorityQueue<Float> kept = new PriorityQueue<>();
    for (float value : values) {
      if (kept.size() < count) {
        kept.add(value);
      } else if (value > kept.element()) {
        kept.remove();
        kept.add(value);
      }
    }
    return kept.element();
  }
}
