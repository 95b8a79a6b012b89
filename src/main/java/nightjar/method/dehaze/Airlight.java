package nightjar.method.dehaze;

import java.util.Arrays;
import java.util.stream.IntStream;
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
          return y -> {
            if (y % CELL == 0) {
              airlight.gather(rows, y);
            }
          };
        },
        frame.below(CELL - 1));
    return airlight.colour();
  }

  /** Cells at the edges repeat the last row and column, so that all are of one size. */
  private void gather(Window rows, int top) {
    float[][] cell = cells[top / CELL];
    Arrays.fill(cell[0], 1);
    for (int y = top; y < top + CELL; y++) {
      for (int c = 0; c < shape.channels(); c++) {
        float[] row = rows.at(Math.min(y, shape.height() - 1))[c];
        for (int x = 0; x < columns * CELL; x++) {
          float sample = row[Math.min(x, shape.width() - 1)];
          cell[0][x / CELL] = Math.min(cell[0][x / CELL], sample);
          cell[1 + c][x / CELL] += sample;
        }
      }
    }
  }

  private double[] colour() {
    float[] dark = new float[cells.length * columns];
    for (int k = 0; k < dark.length; k++) {
      dark[k] = darkChannel(k % columns, k / columns);
    }
    float[] sorted = dark.clone();
    Arrays.sort(sorted);
    float least = sorted[(int) ((1 - BRIGHTEST_SHARE) * dark.length)];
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

  private float darkChannel(int column, int row) {
    float least = 1;
    for (int y = Math.max(0, row - 1); y <= Math.min(cells.length - 1, row + 1); y++) {
      for (int x = Math.max(0, column - 1); x <= Math.min(columns - 1, column + 1); x++) {
        least = Math.min(least, cells[y][0][x]);
      }
    }
    return least;
  }
}
