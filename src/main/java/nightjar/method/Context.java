package nightjar.method;

import java.util.function.Supplier;
import nightjar.image.Group;
import nightjar.image.Layout;

/** What a method may know of the series that it is given: one slice of one group of a layout. */
public record Context(Layout layout, Group group, int slice, Adapt adapt, Estimates estimates) {
  /** Puts a value that was estimated for frame {@code t} on the record. */
  public void note(String name, int t, double value) {
    estimates.put(qualified(name), t, value);
  }

  /** The value that was {@link #note noted} under this name for frame {@code t}. */
  public double noted(String name, int t) {
    return estimates.get(qualified(name), t);
  }

  /**
   * Values that all the slices of the group share, which {@code finder} is asked for once a run.
   */
  public double[] once(Supplier<double[]> finder) {
    return estimates.shared(group, finder);
  }

  private String qualified(String name) {
    return name + "_c" + (group.channels().get(0) + 1) + "_z" + (slice + 1);
  }
}
