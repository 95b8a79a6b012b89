package nightjar.filter;

import nightjar.image.Frame;
import nightjar.image.Shape;
import nightjar.image.Window;
import nightjar.image.Workspace;

/** A frame's luma averaged over a coarse grid, where noise has all but vanished. */
public final class Thumbnail {
  private Thumbnail() {}

  /** The cells' means by {@code [row][column]}; the longer side has at most {@code cells}. */
  public static float[][] of(Frame frame, int cells, Workspace work) {
    Shape shape = frame.shape();
    int side = (Math.max(shape.width(), shape.height()) + cells - 1) / cells;
    int columns = (shape.width() + side - 1) / side;
    Frame luma = Grey.luma(frame);
    float[][] rowMeans = new float[shape.height()][columns];
    work.scan(
        band -> {
          Window rows = band.window(luma);
          return y -> average(rows.at(y)[0], shape.width(), side, rowMeans[y]);
        },
        luma.here());
    float[][] means = new float[(shape.height() + side - 1) / side][columns];
    for (int y = 0; y < shape.height(); y++) {
      int rows = Math.min(side, shape.height() - y / side * side);
      for (int x = 0; x < columns; x++) {
        means[y / side][x] += rowMeans[y][x] / rows;
      }
    }
    return means;
  }

  private static void average(float[] row, int width, int side, float[] out) {
    for (int cell = 0; cell < out.length; cell++) {
      int end = Math.min(width, (cell + 1) * side);
      float sum = 0;
      for (int x = cell * side; x < end; x++) {
        sum += row[x];
      }
      out[cell] = sum / (end - cell * side);
    }
  }
}
