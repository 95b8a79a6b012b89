package nightjar.compute;

import java.util.Locale;

/** Refuses work that cannot fit in the heap before it starts, with the size that would do. */
public final class Memory {
  private static final long MB = 1 << 20;

  /** The collector, the codecs and ImageJ need room too: a tenth of the heap, or at least this. */
  private static final long LEAST_SLACK = 64 * MB;

  private static final long ADVICE_STEP_MB = 256;

  private Memory() {}

  /** Throws a {@link Refusal} unless {@code bytes} more can be allocated. */
  public static void require(long bytes) {
    if (!fits(bytes)) {
      throw shortage(used() + bytes);
    }
  }

  /** Whether {@code bytes} more can be allocated, if need be after collecting garbage. */
  public static boolean fits(long bytes) {
    if (bytes <= limit() && used() + bytes > limit()) {
      Buffers.dropSpare();
      System.gc();
    }
    return used() + bytes <= limit();
  }

  /** The refusal for a run that ran out all the same. */
  public static Refusal exhausted() {
    Buffers.dropSpare();
    long heap = Runtime.getRuntime().maxMemory() / MB;
    return new Refusal("Java ran out of its " + heap + " MB of memory. " + remedy(2 * heap));
  }

  private static Refusal shortage(long bytes) {
    long needed = (bytes + Math.max(LEAST_SLACK, bytes / 9)) / MB + 1;
    return new Refusal(
        String.format(
            Locale.ROOT,
            "This image needs about %d MB of memory and Java has %d MB. %s",
            needed,
            Runtime.getRuntime().maxMemory() / MB,
            remedy(needed + needed / 8)));
  }

  private static String remedy(long megabytes) {
    long advised = (megabytes / ADVICE_STEP_MB + 1) * ADVICE_STEP_MB;
    return String.format(
        Locale.ROOT,
        "Give it %d MB in Edit > Options > Memory & Threads, or with JAVA_OPTS=-Xmx%dm.",
        advised,
        advised);
  }

  private static long limit() {
    long heap = Runtime.getRuntime().maxMemory();
    return heap - Math.min(heap / 2, Math.max(LEAST_SLACK, heap / 10));
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
