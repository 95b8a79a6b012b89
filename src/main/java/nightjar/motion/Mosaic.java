package nightjar.motion;

import java.util.Arrays;
import nightjar.compute.Buffers;

/**
 * A layout of planes in which stencils vectorise. A plane is cut into squares of 4×4 samples, and
 * held as 16 rows: one for each place in a square, with one lane for each square. A sample's
 * neighbour is then in the same lane of another row, which at most has to be slid first.
 *
 * <p>Squares on the right and bottom edges reach beyond the plane, and the first and last squares
 * of consecutive lines are neighbours. Whoever reads across an edge must give that no weight.
 */
final class Mosaic {
  static final int SIDE = 4;
  static final int PLACES = SIDE * SIDE;

  final int lanes;
  private final int width;
  private final int height;
  private final int across;
  private final Buffers buffers;

  /** The layout of planes of the size of {@code grid}. */
  Mosaic(Grid grid, Buffers buffers) {
    this.buffers = buffers;
    width = grid.width;
    height = grid.height;
    across = (width + SIDE - 1) / SIDE;
    lanes = across * ((height + SIDE - 1) / SIDE);
  }

  /** A plane that holds anything. */
  float[][] plane() {
    return rows(PLACES);
  }

  float[][] rows(int count) {
    return buffers.rows(count, lanes);
  }

  /** The column of each lane's first place, and its row. */
  float[][] corners() {
    float[][] corners = rows(2);
    for (int first = 0, y = 0; first < lanes; first += across, y += SIDE) {
      for (int i = 0; i < across; i++) {
        corners[0][first + i] = SIDE * i;
      }
      Arrays.fill(corners[1], first, first + across, y);
    }
    return corners;
  }

  /** Lays a grid out; beyond its edges, the edge is repeated. */
  void read(Grid grid, float[][] plane) {
    float[] samples = grid.samples;
    for (int y = 0; y < lanes / across * SIDE; y++) {
      int from = grid.index(0, Math.min(y, height - 1));
      int lane = y / SIDE * across;
      for (int x = 0; x < SIDE; x++) {
        float[] row = plane[y % SIDE * SIDE + x];
        int last = across - 1;
        for (int i = 0; i < last; i++) {
          row[lane + i] = samples[from + x + SIDE * i];
        }
        row[lane + last] = samples[from + Math.min(x + SIDE * last, width - 1)];
      }
    }
  }

  void write(float[][] plane, Grid grid) {
    float[] samples = grid.samples;
    for (int y = 0; y < height; y++) {
      int lane = y / SIDE * across;
      for (int x = 0; x < SIDE; x++) {
        float[] row = plane[y % SIDE * SIDE + x];
        int to = grid.index(x, y);
        int count = (width - x + SIDE - 1) / SIDE;
        for (int i = 0; i < count; i++) {
          samples[to + SIDE * i] = row[lane + i];
        }
      }
    }
    grid.rimmed();
  }

  /** Zeroes the samples of a place that have no neighbour so far to the right and below. */
  void clearEdges(float[] row, int place, int right, int below) {
    if (SIDE * (across - 1) + place % SIDE + right >= width) {
      for (int i = across - 1; i < lanes; i += across) {
        row[i] = 0;
      }
    }
    if (SIDE * (lanes / across - 1) + place / SIDE + below >= height) {
      Arrays.fill(row, lanes - across, lanes, 0);
    }
  }

  /** The samples to the right of a place's: a row of the plane, or else {@code spare}. */
  float[] east(float[][] plane, int place, float[] spare) {
    return place % SIDE < SIDE - 1 ? plane[place + 1] : ahead(plane[place + 1 - SIDE], 1, spare);
  }

  float[] west(float[][] plane, int place, float[] spare) {
    return place % SIDE > 0 ? plane[place - 1] : behind(plane[place - 1 + SIDE], 1, spare);
  }

  float[] south(float[][] plane, int place, float[] spare) {
    return place < PLACES - SIDE ? plane[place + SIDE] : ahead(plane[place % SIDE], across, spare);
  }

  float[] north(float[][] plane, int place, float[] spare) {
    return place >= SIDE
        ? plane[place - SIDE]
        : behind(plane[place + PLACES - SIDE], across, spare);
  }

  private float[] ahead(float[] row, int by, float[] out) {
    System.arraycopy(row, by, out, 0, lanes - by);
    Arrays.fill(out, lanes - by, lanes, 0);
    return out;
  }

  private float[] behind(float[] row, int by, float[] out) {
    System.arraycopy(row, 0, out, by, lanes - by);
    Arrays.fill(out, 0, by, 0);
    return out;
  }
}
