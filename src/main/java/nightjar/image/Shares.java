package nightjar.image;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * How a pass's rows are shared out. Each thread begins with an equal range; one that is done takes
 * over the lower half of the longest rest. A range repeats the rows around its border, so few
 * borders are best, yet one thread that is held up must not keep the others waiting.
 */
final class Shares {
  private final List<Range> ranges = new CopyOnWriteArrayList<>();
  private final int least;

  /** Consecutive rows, whose end may be taken away while they are worked on. */
  static final class Range {
    private final int first;
    private volatile int next;
    private volatile int end;

    private Range(int first, int end) {
      this.first = first;
      this.next = first;
      this.end = end;
    }

    int first() {
      return first;
    }

    int end() {
      return end;
    }

    /** Claims the rows up to {@code y}, if they are still this range's. */
    synchronized boolean reach(int y) {
      next = Math.max(next, y);
      return y < end;
    }

    private synchronized Optional<Range> split(int least) {
      if (end - next < 2 * least) {
        return Optional.empty();
      }
      Range rest = new Range((next + end + least / 2) / 2, end);
      end = rest.first;
      return Optional.of(rest);
    }
  }

  /** Equal ranges. None is ever cut less than {@code least} rows ahead of where its thread is. */
  Shares(int height, int count, int least) {
    this.least = least;
    for (long i = 0; i < count; i++) {
      ranges.add(new Range((int) (height * i / count), (int) (height * (i + 1) / count)));
    }
  }

  Range initial(int index) {
    return ranges.get(index);
  }

  /** More work for a thread that has none, if any is worth a new border. */
  synchronized Optional<Range> takeOver() {
    Optional<Range> taken =
        ranges.stream()
            .max(Comparator.comparingInt(range -> range.end - range.next))
            .flatMap(range -> range.split(least));
    taken.ifPresent(ranges::add);
    return taken;
  }
}
