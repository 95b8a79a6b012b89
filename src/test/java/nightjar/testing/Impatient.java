package nightjar.testing;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import nightjar.compute.Monitor;

/** A user who lets a run ask so many times whether to stop, and then presses Esc. */
public final class Impatient implements Monitor {
  private final long patience;
  private final AtomicLong asked = new AtomicLong();

  public Impatient(long patience) {
    this.patience = patience;
  }

  /** How often some work asks if it is never stopped. */
  public static long count(Consumer<Monitor> work) {
    Impatient never = new Impatient(Long.MAX_VALUE);
    work.accept(never);
    return never.asked.get();
  }

  @Override
  public boolean cancelled() {
    return asked.incrementAndGet() > patience;
  }

  /** How often the run has been told to stop. */
  public long told() {
    return Math.max(0, asked.get() - patience);
  }
}
