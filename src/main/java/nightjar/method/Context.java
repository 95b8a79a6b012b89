package nightjar.method;

import nightjar.image.Group;
import nightjar.image.Layout;

/** What a method may know of the series that it is given: one slice of one group of a layout. */
public record Context(Layout layout, Group group, int slice, Adapt adapt, Estimates estimates) {
  /** Puts a value that was estimated for frame {@code t} on the record. */
  public void note(String name, int t, double value) {
    estimates.put(name + "_c" + (group.channels().get(0) + 1) + "_z" + (slice + 1), t, value);
  }
}
