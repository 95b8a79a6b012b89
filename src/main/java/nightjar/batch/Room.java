package nightjar.batch;

import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/**
 * The memory and the processors that a batch's files share. Several may be read and written at
 * once, as far as they fit; one at a time is computed, on all the threads.
 */
final class Room {
  private static final long UNIT = 1 << 16;

  private final int units;
  private final Semaphore memory;
  private final Semaphore processors = new Semaphore(1, true);

  /** Room for files that take {@code bytes} together. One that takes more runs alone. */
  Room(long bytes) {
    units = (int) Math.min(Integer.MAX_VALUE, Math.max(1, bytes / UNIT));
    memory = new Semaphore(units, true);
  }

  /** Half of the free heap: the rest is for decoders, the collector and wrong guesses. */
  static Room ofHeap() {
    Runtime java = Runtime.getRuntime();
    return new Room((java.maxMemory() - java.totalMemory() + java.freeMemory()) / 2);
  }

  /** A place that takes no memory yet. */
  Place enter() {
    return new Place();
  }

  /** One file's share. */
  final class Place implements AutoCloseable {
    private int held;

    /** Waits until the file may take this much in all. It waits empty-handed, so never for ever. */
    void reserve(long bytes) {
      int wanted = (int) Math.min(units, bytes / UNIT + 1);
      if (wanted > held) {
        close();
        memory.acquireUninterruptibly(wanted);
        held = wanted;
      }
    }

    /** Waits until no other file is open. */
    void reserveAll() {
      reserve(Long.MAX_VALUE);
    }

    boolean isAlone() {
      return held == units;
    }

    /** Waits for the processors, and does the work. */
    <T> T compute(Supplier<T> work) {
      processors.acquireUninterruptibly();
      try {
        return work.get();
      } finally {
        processors.release();
      }
    }

    @Override
    public void close() {
      memory.release(held);
      held = 0;
    }
  }
}
