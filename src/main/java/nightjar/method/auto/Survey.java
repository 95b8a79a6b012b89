package nightjar.method.auto;

import java.util.function.BiFunction;
import nightjar.compute.Job;
import nightjar.image.Group;
import nightjar.image.Hyperstack;
import nightjar.image.Layout;
import nightjar.image.Planes;
import nightjar.image.Recent;
import nightjar.image.Workspace;
import nightjar.method.Context;
import nightjar.method.Steady;
import nightjar.motion.SceneCuts;

/** Finds the mapping for each frame of a series, or for a whole image. */
public final class Survey {
  /** The most planes of a whole image that are looked at, and the most slices among them. */
  private static final int PLANES = 36;

  private static final int SLICES = 12;

  /** How long a change of kind takes: three seconds of video. */
  private static final int KIND_FRAMES = 90;

  private Survey() {}

  /**
   * The mapping of each frame of a series. Its kind changes slowly and only after the event, as a
   * camera's exposure does, so that a lamp which comes into view does not make the picture pump.
   */
  static BiFunction<Integer, Job, Mapping> following(Recent overviews, Context context) {
    SceneCuts cuts = new SceneCuts(overviews);
    boolean deep = isDeep(context.layout());
    Steady kinds =
        new Steady(
                overviews.length(),
                context.adapt(),
                cuts,
                (t, work) -> Kind.of(census(overviews.frame(t, work)), deep).values())
            .lagging(KIND_FRAMES);
    Steady mappings =
        new Steady(
            overviews.length(),
            context.adapt(),
            cuts,
            (t, work) -> {
              Kind kind = Kind.of(kinds.at(t, work.job()));
              return Judgement.of(census(overviews.frame(t, work)), kind).values();
            });
    return (t, job) -> Mapping.of(mappings.at(t, job));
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
    return Judgement.of(census, Kind.of(census, isDeep(layout)));
  }

  private static Census census(Planes overview) {
    Census census = new Census();
    census.add(overview);
    return census;
  }

  private static boolean isDeep(Layout layout) {
    return layout.stack().type().bits() > Byte.SIZE;
  }

  /** The middle of the {@code i}th of {@code count} equal parts of {@code length}. */
  private static int spread(int i, int count, int length) {
    return (int) ((2L * i + 1) * length / (2L * count));
  }
}
