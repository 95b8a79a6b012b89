package nightjar.compute;

import java.util.function.Consumer;

/** How a run talks to whoever started it. Any of the run's threads may call it. */
public interface Monitor {
  /** Hears nothing and never cancels. */
  Monitor SILENT = new Monitor() {};

  /** One that only passes notices on. */
  static Monitor telling(Consumer<String> notices) {
    return new Monitor() {
      @Override
      public void notice(String message) {
        notices.accept(message);
      }
    };
  }

  /** The share of the work that is done, from 0 to 1. It never falls. */
  default void progress(double fraction) {}

  /** Asked for every row, so it must be cheap. */
  default boolean cancelled() {
    return false;
  }

  /** One line that the user should read, though the run goes on. */
  default void notice(String message) {}

  /** A few words on how far the run is, which take the place of the last ones. */
  default void status(String words) {}
}
