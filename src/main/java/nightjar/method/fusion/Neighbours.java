package nightjar.method.fusion;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import nightjar.compute.Job;
import nightjar.image.Frame;
import nightjar.image.Planes;
import nightjar.image.Recent;
import nightjar.image.Series;
import nightjar.image.Shape;
import nightjar.image.Workspace;
import nightjar.motion.Flow;
import nightjar.motion.Motion;
import nightjar.motion.StandIn;

/**
 * Each frame of a series with the frames before and after it, warped onto it.
 *
 * <p>Reading: a neighbour across a cut is left out, and where one cannot be trusted, as at an
 * occlusion, the frame's own pixels stand in for it.
 */
public final class Neighbours {
  /** The frame and its neighbours as they are, and the neighbours once more, aligned. */
  private static final int FRAMES_HELD = 5;

  private static final int FRAMES_KEPT = 3;

  private final Series input;
  private final Recent stored;
  private final Motion motion;

  public Neighbours(Series input, Motion motion) {
    this.input = input;
    this.motion = motion;
    stored = new Recent(input, FRAMES_KEPT);
  }

  /** The most memory that the views, their motion and their fusion hold. */
  public static long bytes(Shape shape, int frames) {
    return frames == 1
        ? Progression.bytes(shape, 1)
        : keptBytes(shape)
            + Math.max(
                Motion.passingBytes(shape),
                Progression.bytes(shape, 3) + (FRAMES_HELD - FRAMES_KEPT) * shape.bytes());
  }

  /** The part of that which stays from one frame of a series to the next. */
  static long keptBytes(Shape shape) {
    return FRAMES_KEPT * shape.bytes() + Motion.keptBytes(shape);
  }

  /** Frame {@code t}, then its neighbours in the same shot. */
  public List<Frame> at(int t, Workspace work) {
    if (input.length() == 1) {
      return List.of(input.frame(t, work));
    }
    Job job = work.job();
    Planes own = stored.at(t, job);
    List<Supplier<Frame>> makers = new ArrayList<>(List.of(() -> own));
    for (int u : new int[] {motion.cuts().first(t, 1, job), motion.cuts().last(t, 1, job)}) {
      if (u != t) {
        Planes other = stored.at(u, job);
        Flow flow = motion.flow(t, u, job);
        makers.add(() -> StandIn.of(own, other, flow, work));
      }
    }
    return job.all(makers);
  }
}
