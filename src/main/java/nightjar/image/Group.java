package nightjar.image;

import java.util.List;

/**
 * The channels that a method sees together, one stain or the three of a colour picture, with the
 * levels of each.
 */
public record Group(List<Integer> channels, List<Levels> levels) {
  public Group {
    channels = List.copyOf(channels);
    levels = List.copyOf(levels);
  }

  /** This group's planes at one slice and frame. */
  public List<Samples> planes(Hyperstack stack, int slice, int frame) {
    return channels.stream().map(c -> stack.plane(c, slice, frame)).toList();
  }

  /**
   * One slice through time, as fractions between the levels. Every sample is finite.
   *
   * @param clamped whether values beyond the levels become 0 and 1; infinities always do
   */
  public Series series(Hyperstack stack, int slice, boolean clamped) {
    Shape shape = new Shape(stack.width(), stack.height(), channels.size());
    return Series.of(
        stack.frames(),
        shape,
        (t, work) -> new Levelled(shape, planes(stack, slice, t), levels, stack.type(), clamped));
  }
}
