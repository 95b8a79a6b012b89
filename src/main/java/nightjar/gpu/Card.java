package nightjar.gpu;

import java.util.Comparator;
import java.util.function.Supplier;

/**
 * A device that a driver has found, not yet opened.
 *
 * @param title its name and its interface, for messages
 * @param driver the version of its driver
 */
record Card(String title, String driver, Kind kind, long bytes, Supplier<Device> opener) {
  /** The most promising first. */
  static final Comparator<Card> BEST_FIRST =
      Comparator.comparing(Card::kind).thenComparingLong(card -> -card.bytes());

  /** What sort of processor it is, in order of preference. */
  enum Kind {
    DISCRETE_GPU,
    INTEGRATED_GPU,
    NOT_A_GPU
  }
}
