package nightjar.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.LongSupplier;

/** Progress on standard output: a bar that a terminal redraws, or now and then a line for a log. */
final class ProgressBar {
  /** Clears a terminal's line from the cursor on. */
  private static final String CLEAR = "\033[K";

  private static final int CELLS = 24;
  private static final long REDRAW = Duration.ofMillis(200).toNanos();
  private static final long LOG = Duration.ofMinutes(1).toNanos();

  private final PrintWriter out;
  private final boolean terminal;
  private final LongSupplier clock;
  private long drawn;
  private boolean showing;
  private double fraction;

  /** A bar that goes by a clock in nanoseconds. */
  ProgressBar(PrintWriter out, boolean terminal, LongSupplier clock) {
    this.out = out;
    this.terminal = terminal;
    this.clock = clock;
    drawn = clock.getAsLong();
  }

  /** The share that the next {@link #show} draws. */
  synchronized void reach(double share) {
    fraction = share;
  }

  /** Draws the bar with these words, unless it has just been drawn. */
  synchronized void show(String words) {
    long now = clock.getAsLong();
    if (now - drawn < (terminal ? REDRAW : LOG)) {
      return;
    }
    drawn = now;
    String figures = (int) (100 * fraction) + "%  " + words;
    if (terminal) {
      int full = (int) (CELLS * fraction);
      out.print("[" + "#".repeat(full) + "-".repeat(CELLS - full) + "] " + figures + CLEAR + "\r");
      out.flush();
      showing = true;
    } else {
      out.println(figures);
    }
  }

  /** Takes the bar away. */
  synchronized void hide() {
    if (showing) {
      out.print(CLEAR);
      out.flush();
      showing = false;
    }
  }

  /** Prints a line in the bar's place. Standard error is slower, so the bar may be back by then. */
  synchronized void print(PrintWriter stream, String line) {
    stream.println(terminal ? CLEAR + line : line);
  }
}
