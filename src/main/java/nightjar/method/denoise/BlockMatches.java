package nightjar.method.denoise;

import java.util.Arrays;
import nightjar.compute.Buffers;
import nightjar.compute.Rows;
import nightjar.image.Planes;

/**
 * For the blocks of a rectangle, one every four pixels, the most alike 8×8 blocks nearby. The first
 * match of each is itself.
 */
final class BlockMatches {
  static final int GROUP = 8;
  static final int STEP = 4;
  static final int REACH = 12;

  private static final int PHASES = STEP * STEP;
  private static final int SPAN = 2 * REACH + 1;

  /** Cells of 4×4 pixels around the blocks' own. */
  private static final int MARGIN = REACH / STEP;

  private final int across;
  private final int down;
  private final int stride;

  /** By rank and lane. */
  private final float[][] distances;

  private final int[][] offsets;

  /**
   * Matches the first channel of {@code guide}.
   *
   * @param left the first block's column, which may lie outside the frame
   */
  BlockMatches(Planes guide, int left, int top, int across, int down, Buffers buffers) {
    this.across = across;
    this.down = down;
    stride = across + 1 + 2 * MARGIN;
    int cells = stride * (down + 2 + 2 * MARGIN);
    distances = buffers.rows(GROUP, cells);
    offsets = new int[GROUP][cells];
    for (int rank = 0; rank < GROUP; rank++) {
      Arrays.fill(distances[rank], rank == 0 ? -1 : Float.MAX_VALUE);
      Arrays.fill(offsets[rank], SPAN * SPAN / 2);
    }
    float[][] phases = buffers.rows(PHASES, cells);
    read(guide, left - REACH, top - REACH, phases);
    search(phases, buffers.rows(PHASES, cells), buffers.rows(2, cells));
  }

  /** How far to the right of block {@code (i, j)} its match of a rank lies. */
  int right(int i, int j, int rank) {
    return offsets[rank][j * stride + i] % SPAN - REACH;
  }

  int below(int i, int j, int rank) {
    return offsets[rank][j * stride + i] / SPAN - REACH;
  }

  /** One row for each place in a 4×4 cell, so that a block's distance is the sum of four cells'. */
  private void read(Planes guide, int left, int top, float[][] phases) {
    int width = guide.shape().width();
    for (int y = 0; y < STEP * (down + 2 + 2 * MARGIN); y++) {
      float[] row = guide.at(top + y)[0];
      for (int x = 0; x < STEP * stride; x++) {
        phases[y % STEP * STEP + x % STEP][y / STEP * stride + x / STEP] =
            row[Rows.mirror(left + x, width)];
      }
    }
  }

  private void search(float[][] phases, float[][] own, float[][] spare) {
    int n = stride * down + across + 1;
    float[] sum = spare[0];
    float[] moved = spare[1];
    for (int phase = 0; phase < PHASES; phase++) {
      slide(phases, phase, REACH, REACH, own[phase], n);
    }
    // Every other displacement, as on a chessboard. The nearest four are left out by that: they
    // share most of their noise with the block itself, and would average little of it away.
    for (int offset = 0; offset < SPAN * SPAN; offset += 2) {
      if (offset == SPAN * SPAN / 2) {
        continue;
      }
      Arrays.fill(sum, 0);
      for (int phase = 0; phase < PHASES; phase++) {
        slide(phases, phase, offset % SPAN, offset / SPAN, moved, n);
        addSquaredDifference(own[phase], moved, sum, n);
      }
      System.arraycopy(sum, 1, moved, 0, n);
      Rows.add(sum, moved, sum, n);
      System.arraycopy(sum, stride, moved, 0, n - stride);
      Rows.add(sum, moved, sum, n - stride);
      keepNearest(sum, offset);
    }
  }

  private void slide(float[][] phases, int phase, int dx, int dy, float[] out, int n) {
    int x = phase % STEP + dx;
    int y = phase / STEP + dy;
    System.arraycopy(phases[y % STEP * STEP + x % STEP], y / STEP * stride + x / STEP, out, 0, n);
  }

  private static void addSquaredDifference(float[] a, float[] b, float[] sum, int n) {
    for (int i = 0; i < n; i++) {
      float difference = a[i] - b[i];
      sum[i] += difference * difference;
    }
  }

  private void keepNearest(float[] found, int offset) {
    float[] worst = distances[GROUP - 1];
    for (int j = 0; j < down; j++) {
      for (int lane = j * stride; lane < j * stride + across; lane++) {
        if (found[lane] < worst[lane]) {
          insert(lane, found[lane], offset);
        }
      }
    }
  }

  private void insert(int lane, float distance, int offset) {
    int rank = GROUP - 1;
    for (; distance < distances[rank - 1][lane]; rank--) {
      distances[rank][lane] = distances[rank - 1][lane];
      offsets[rank][lane] = offsets[rank - 1][lane];
    }
    distances[rank][lane] = distance;
    offsets[rank][lane] = offset;
  }
}
