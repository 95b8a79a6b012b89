package nightjar.image;

import java.util.Set;

/**
 * What an image's source knows of it beyond samples and axes.
 *
 * @param photograph the first three channels are the red, green and blue of one picture
 * @param alpha the last channel is opacity, and passes through unchanged
 * @param inverted the channels in which higher values look darker
 * @param zero the stored value that users know as 0: ImageJ stores signed data plus 32768
 */
public record Traits(boolean photograph, boolean alpha, Set<Integer> inverted, double zero) {
  /** Channels that are separate stains, and nothing else to know. */
  public static final Traits PLAIN = new Traits(false, false, Set.of(), 0);

  /** Red, green, blue and alpha, as packed pixels have them. */
  public static final Traits PACKED = new Traits(true, true, Set.of(), 0);

  public Traits {
    inverted = Set.copyOf(inverted);
  }
}
