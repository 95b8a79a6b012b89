package nightjar.compute;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A loan of rows, all returned by {@link #close}. Allocating and zeroing a frame's rows anew costs
 * as much as a filter does, so returned rows are kept for the next loan, softly: the garbage
 * collector takes them when memory is short.
 */
public final class Buffers implements AutoCloseable {
  /** Sizes of block kept at once. One method uses a few dozen; more means images of mixed sizes. */
  private static final int MOST_SIZES = 200;

  /** Fresh memory for a very large frame takes long enough for Esc to be felt. */
  private static final int ROWS_AT_ONCE = 512;

  private static SoftReference<Map<Size, Deque<float[][][]>>> spare = new SoftReference<>(null);

  private final List<Loan> lent = new ArrayList<>();

  private record Size(int height, int channels, int capacity) {}

  /** A block that is out. */
  private static final class Loan {
    private final Size size;
    private final float[][][] block;

    Loan(Size size, float[][][] block) {
      this.size = size;
      this.block = block;
    }
  }

  /**
   * Rows by {@code [y][channel]}, as {@link Rows#allocate} makes them but holding whatever their
   * last user left. They may be exchanged with each other, but not with other arrays.
   */
  public float[][][] block(int height, int channels, int width) {
    Size size = new Size(height, channels, Rows.capacity(width));
    float[][][] block = takeSpare(size);
    if (block == null) {
      block = allocate(height, channels, width);
    }
    synchronized (lent) {
      lent.add(new Loan(size, block));
    }
    return block;
  }

  /** A few rows; see {@link #block}. */
  public float[][] rows(int count, int width) {
    return block(1, count, width)[0];
  }

  /** A block of zeros that is on no loan. */
  public static float[][][] allocate(int height, int channels, int width) {
    float[][][] block = new float[height][channels][];
    for (int y = 0; y < height; y++) {
      Arrays.setAll(block[y], c -> Rows.allocate(width));
      if ((y + 1) % ROWS_AT_ONCE == 0) {
        Stopping.check();
      }
    }
    return block;
  }

  @Override
  public void close() {
    synchronized (lent) {
      keepSpare(lent);
      lent.clear();
    }
  }

  /** Lets go of every spare row. */
  static synchronized void dropSpare() {
    spare.clear();
  }

  private static synchronized float @Nullable [][][] takeSpare(Size size) {
    Map<Size, Deque<float[][][]>> bySize = spare.get();
    Deque<float[][][]> free = bySize == null ? null : bySize.get(size);
    return free == null ? null : free.poll();
  }

  private static synchronized void keepSpare(List<Loan> loans) {
    Map<Size, Deque<float[][][]>> bySize = spare.get();
    if (bySize == null || bySize.size() > MOST_SIZES) {
      bySize = new HashMap<>();
      spare = new SoftReference<>(bySize);
    }
    for (Loan loan : loans) {
      bySize.computeIfAbsent(loan.size, size -> new ArrayDeque<>()).push(loan.block);
    }
  }
}
