package nightjar.method.denoise;

import static nightjar.filter.BlockDct.AREA;
import static nightjar.filter.BlockDct.SIDE;

import java.util.ArrayList;
import java.util.List;
import nightjar.compute.Rows;
import nightjar.image.Planes;
import nightjar.image.Shape;

/**
 * A rectangle of 8×8 blocks, laid out for {@link nightjar.filter.BlockDct}: 64 rows, one for each
 * place in a block, with one lane for each block. Moving the grid of blocks by a few pixels then
 * only exchanges rows and slides some of them by a lane or by a line of lanes.
 *
 * <p>The outermost blocks are a margin, which is read and not written.
 *
 * @param left the frame's column at which the margin begins
 * @param across the number of blocks in a line, with the margin
 */
record Tile(int left, int top, int across, int down) {
  /** About 700 lanes: long enough for vector loops, and the sets of rows fit a 1 MB cache. */
  private static final int MOST_ACROSS = 30;

  private static final int MOST_DOWN = 22;

  /** Tiles of one size that cover a frame. */
  static List<Tile> covering(Shape shape) {
    int across = evenShare(shape.width(), MOST_ACROSS);
    int down = evenShare(shape.height(), MOST_DOWN);
    List<Tile> tiles = new ArrayList<>();
    for (int y = 0; y < shape.height(); y += SIDE * down) {
      for (int x = 0; x < shape.width(); x += SIDE * across) {
        tiles.add(new Tile(x - SIDE, y - SIDE, across + 2, down + 2));
      }
    }
    return tiles;
  }

  private static int evenShare(int pixels, int most) {
    int blocks = (pixels + SIDE - 1) / SIDE;
    int tiles = (blocks + most - 1) / most;
    return (blocks + tiles - 1) / tiles;
  }

  /** The lanes in use. A grid that has moved has no room for its last line of blocks. */
  int lanes(int dx, int dy) {
    return across * (dx + dy == 0 ? down : down - 1);
  }

  /** How long the tile's rows must be. */
  int capacity() {
    return across * down + 1;
  }

  /** How many lanes further on a block's place lies, once the grid has moved. */
  int slide(int place, int dx, int dy) {
    return (place / SIDE + dy) / SIDE * across + (place % SIDE + dx) / SIDE;
  }

  /** The row that holds a block's place, once the grid has moved. */
  static int row(int place, int dx, int dy) {
    return (place / SIDE + dy) % SIDE * SIDE + (place + dx) % SIDE;
  }

  /** Reads one channel of a frame, mirrored at its borders. {@code line} is spare. */
  void read(Planes frame, int channel, float[][] rows, float[] line) {
    for (int y = 0; y < SIDE * down; y++) {
      Frames.stretch(
          frame.at(top + y)[channel], frame.shape().width(), left, SIDE * across, line, 0);
      for (int x = 0; x < SIDE; x += 4) {
        deal(line, x, rows, y % SIDE * SIDE + x, y / SIDE * across);
      }
    }
    for (int place = 0; place < AREA; place++) {
      rows[place][across * down] = 0;
    }
  }

  /** Writes all but the margin into one channel of a frame. {@code line} is spare. */
  void write(float[][] rows, Planes frame, int channel, float[] line) {
    int count = Math.min(SIDE * (across - 2), frame.shape().width() - left - SIDE);
    int end = Math.min(SIDE * (down - 1), frame.shape().height() - top);
    for (int y = SIDE; y < end; y++) {
      for (int x = 0; x < SIDE; x += 4) {
        collect(rows, y % SIDE * SIDE + x, y / SIDE * across, line, x);
      }
      System.arraycopy(line, SIDE, frame.at(top + y)[channel], left + SIDE, count);
    }
  }

  /** Copies out the blocks of the grid moved right and down by 0 to 7 pixels. */
  void blocks(float[][] rows, int dx, int dy, float[][] blocks) {
    for (int place = 0; place < AREA; place++) {
      System.arraycopy(
          rows[row(place, dx, dy)], slide(place, dx, dy), blocks[place], 0, lanes(dx, dy));
    }
  }

  /** Reads, for each block of the moved grid, the value at its middle in a frame of half size. */
  void middles(Planes half, int dx, int dy, float[] out) {
    int width = half.shape().width();
    int first = (left + dx + 3) >> 1;
    for (int j = 0; j < down; j++) {
      float[] source = half.at((top + SIDE * j + dy + 3) >> 1)[0];
      for (int i = 0; i < across; i++) {
        out[j * across + i] = source[Rows.mirror(first + SIDE / 2 * i, width)];
      }
    }
  }

  private void deal(float[] line, int x, float[][] rows, int place, int lane) {
    float[] a = rows[place];
    float[] b = rows[place + 1];
    float[] c = rows[place + 2];
    float[] d = rows[place + 3];
    for (int i = 0; i < across; i++) {
      a[lane + i] = line[SIDE * i + x];
      b[lane + i] = line[SIDE * i + x + 1];
      c[lane + i] = line[SIDE * i + x + 2];
      d[lane + i] = line[SIDE * i + x + 3];
    }
  }

  private void collect(float[][] rows, int place, int lane, float[] line, int x) {
    float[] a = rows[place];
    float[] b = rows[place + 1];
    float[] c = rows[place + 2];
    float[] d = rows[place + 3];
    for (int i = 0; i < across; i++) {
      line[SIDE * i + x] = a[lane + i];
      line[SIDE * i + x + 1] = b[lane + i];
      line[SIDE * i + x + 2] = c[lane + i];
      line[SIDE * i + x + 3] = d[lane + i];
    }
  }
}
