package nightjar.compute;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A loan of rows, all returned by {@link #close}. Allocating and zeroing a frame's rows anew costs
 * as much as a filter does, so returned rows are kept for the next loan, softly: the garbage
 * collector takes them when memory is short.
 */
public final class Buffers implements AutoCloseable {
  /** Row lengths kept at once; a pyramid uses one per level. More means images of mixed sizes. */
  private static final int MOST_LENGTHS = 24;

  private static SoftReference<Map<Integer, Deque<float[]>>> spare = new SoftReference<>(null);

  private final List<float[]> lent = new ArrayList<>();

  /** Rows as {@link Rows#allocate} makes them, but holding whatever their last user left. */
  public float[][] rows(int count, int width) {
    float[][] rows = new float[count][];
    int found = takeSpare(rows, Rows.capacity(width));
    for (int i = found; i < count; i++) {
      rows[i] = Rows.allocate(width);
    }
    synchronized (lent) {
      lent.addAll(List.of(rows));
    }
    return rows;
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

  private static synchronized int takeSpare(float[][] rows, int length) {
    Map<Integer, Deque<float[]>> byLength = spare.get();
    Deque<float[]> free = byLength == null ? null : byLength.get(length);
    int found = 0;
    while (free != null && !free.isEmpty() && found < rows.length) {
      rows[found++] = free.pop();
    }
    return found;
  }

  private static synchronized void keepSpare(List<float[]> rows) {
    Map<Integer, Deque<float[]>> byLength = spare.get();
    if (byLength == null || byLength.size() > MOST_LENGTHS) {
      byLength = new HashMap<>();
      spare = new SoftReference<>(byLength);
    }
    for (int i = rows.size() - 1; i >= 0; i--) {
      byLength.computeIfAbsent(rows.get(i).length, length -> new ArrayDeque<>()).push(rows.get(i));
    }
  }
}
