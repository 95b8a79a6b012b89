package nightjar.image;

import java.util.List;

/**
 * How the user wants an image to be read.
 *
 * @param black the stored values that become 0: none to find them, one for all, or one per channel
 * @param white the stored values that become 1, likewise
 */
public record Reading(Channels channels, Axis axis, List<Double> black, List<Double> white) {
  /** Everything found from the image. */
  public static final Reading AUTO = new Reading(Channels.AUTO, Axis.AUTO, List.of(), List.of());

  public Reading {
    black = List.copyOf(black);
    white = List.copyOf(white);
  }

  /** Whether channels form a colour picture or are separate stains. */
  public enum Channels {
    AUTO,
    COLOR,
    SEPARATE
  }

  /** What the planes of a stack that has only one of Z and T are. */
  public enum Axis {
    AUTO,
    TIME,
    DEPTH
  }
}
