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

  /**
   * Each lane's matches in order: the bits of a distance, which sort as it does, above those of the
   * offset.
   */
  private final long[] nearest;

  /** The distance of each lane's last match. */
  private final float[] worst;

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
    nearest = new long[GROUP * cells];
    Arrays.setAll(nearest, i -> key(i % GROUP == 0 ? -1 : Float.MAX_VALUE, SPAN * SPAN / 2));
    worst = buffers.rows(1, cells)[0];
    Arrays.fill(worst, Float.MAX_VALUE);
    float[][] phases = buffers.rows(PHASES, cells);
    read(guide, left - REACH, top - REACH, phases);
    search(phases, buffers.rows(PHASES, cells), buffers.rows(3, cells));
  }

  /** How far to the right of block {@code (i, j)} its match of a rank lies. */
  int right(int i, int j, int rank) {
    return (int) nearest[GROUP * (j * stride + i) + rank] % SPAN - REACH;
  }

  int below(int i, int j, int rank) {
    return (int) nearest[GROUP * (j * stride + i) + rank] / SPAN - REACH;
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
      for (int phase = 0; phase < PHASES; phase += 2) {
        slide(phases, phase, offset % SPAN, offset / SPAN, moved, n);
        slide(phases, phase + 1, offset % SPAN, offset / SPAN, spare[2], n);
        addSquaredDifferences(own[phase], moved, own[phase + 1], spare[2], sum, n);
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

  private static void addSquaredDifferences(
      float[] a, float[] b, float[] c, float[] d, float[] sum, int n) {
    for (int i = 0; i < n; i++) {
      float first = a[i] - b[i];
      float second = c[i] - d[i];
      sum[i] = sum[i] + first * first + second * second;
    }
  }

  private void keepNearest(float[] found, int offset) {
    for (int j = 0; j < down; j++) {
      for (int lane = j * stride; lane < j * stride + across; lane++) {
        if (found[lane] < worst[lane]) {
          insert(lane, found[lane], offset);
        }
      }
    }
  }

  /** Sinks a match to its rank with no branch, since the processor could not guess it. */
  private void insert(int lane, float distance, int offset) {
    int first = GROUP * lane;
    long key = key(distance, offset);
    for (int at = first + 1; at < first + GROUP; at++) {
      long held = nearest[at];
      long swap = (held ^ key) & ((key - held) >> 63);
      nearest[at] = held ^ swap;
      key ^= swap;
    }
    worst[lane] = Float.intBitsToFloat((int) (nearest[first + GROUP - 1] >> Integer.SIZE));
  }

  private static long key(float distance, int offset) {
    return (long) Float.floatToRawIntBits(distance) << Integer.SIZE | offset;
  }
}
