package nightjar.method.auto;

import nightjar.compute.Job;
import nightjar.image.Group;
import nightjar.image.Hyperstack;
import nightjar.image.Layout;
import nightjar.image.Planes;
import nightjar.image.Workspace;

/** Finds the mapping for one frame, or for a whole image. */
public final class Survey {
  /** The most planes of a whole image that are looked at, and the most slices among them. */
  private static final int PLANES = 36;

  private static final int SLICES = 12;

  private Survey() {}

  static Mapping one(Planes overview, Layout layout) {
    Census census = new Census();
    census.add(overview);
    return judge(census, layout);
  }

  /**
   * The mapping for all of a group's slices and frames. They are judged as one picture, so that the
   * empty slices of a stack count as background.
   */
  public static Mapping whole(Layout layout, Group group, Job job) {
    Hyperstack stack = layout.stack();
    int slices = Math.min(stack.slices(), stack.frames() == 1 ? PLANES : SLICES);
    int frames = Math.min(stack.frames(), PLANES / slices);
    Census census = new Census();
    for (int i = 0; i < slices * frames; i++) {
      int z = spread(i % slices, slices, stack.slices());
      int t = spread(i / slices, frames, stack.frames());
      try (Workspace work = new Workspace(job)) {
        census.add(Overview.of(group.series(stack, z, true).frame(t, work), work));
      }
    }
    return judge(census, layout);
  }

  private static Mapping judge(Census census, Layout layout) {
    boolean instrument = layout.stack().type().bits() > Byte.SIZE || layout.groups().size() > 1;
    return Judgement.of(census, Kind.of(census, instrument));
  }

  /** The middle of the {@code i}th of {@code count} equal parts of {@code length}. */
  private static int spread(int i, int count, int length) {
    return (int) ((2L * i + 1) * length / (2L * count));
  }
}
