package nightjar.method.denoise;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import nightjar.compute.Job;
import nightjar.image.Frame;
import nightjar.image.Parked;
import nightjar.image.Planes;
import nightjar.image.Resident;
import nightjar.image.Series;
import nightjar.image.Workspace;
import nightjar.motion.Flow;
import nightjar.motion.Motion;

/** A series in opponent colours, with a window of stored frames and the motion between them. */
final class Clip {
  private final Parked frames;
  private final Resident resident = new Resident();
  private final Motion motion;
  private final int length;

  /** How far apart two frames must be to share no noise. */
  private final int gap;

  /** A frame of the same shot, {@code distance} frames away, and the flow to it. */
  record Neighbour(int distance, Function<Workspace, Planes> unmoved, Flow flow) {
    /**
     * Writes this frame, aligned with {@code frame}, into {@code target}; see {@link Stillness}.
     */
    Frame align(Planes frame, Planes target, Workspace work) {
      Planes other = unmoved.apply(work);
      return Stillness.restore(frame, other, work.store(flow.warp(other), target), work);
    }

    /** This frame aligned with {@code frame}. */
    Planes aligned(Planes frame, Workspace work) {
      Planes target = work.planes(frame.shape());
      align(frame, target, work);
      return target;
    }
  }

  Clip(Series input, Motion motion, int window, int gap) {
    this.gap = gap;
    length = input.length();
    frames = new Parked(input.map((frame, work) -> Opponent.of(frame)), window);
    this.motion = motion;
  }

  Planes at(int t, Job job) {
    return frames.at(t, job);
  }

  /** Frame {@code t}, which stays on the workspace's device while later frames may read it. */
  Planes held(int t, Workspace work) {
    return resident.hold(t, at(t, work.job()), work);
  }

  /** Lets the device drop the frames that the one after {@code t} will not read. */
  void leave(int t, Workspace work) {
    resident.retain(u -> t + 1 < length && Math.abs(t + 1 - u) <= Motion.REACH, work);
  }

  /** A frame of {@code t}'s shot: up to {@code gap} before it, or else the next, or else itself. */
  int beside(int t, Job job) {
    int before = motion.cuts().first(t, gap, job);
    return before < t ? before : motion.cuts().last(t, 1, job);
  }

  /**
   * The neighbours that are worth averaging with. Where nearby frames share their noise, the
   * furthest on each side hold all that those between could add.
   */
  List<Neighbour> independent(int t, int reach, Job job) {
    List<Neighbour> all = neighbours(t, reach, job);
    return gap == 1 || all.size() <= 2 ? all : List.of(all.get(0), all.get(all.size() - 1));
  }

  /** The frames of {@code t}'s shot within {@code reach} of it, in order of time. */
  List<Neighbour> neighbours(int t, int reach, Job job) {
    List<Neighbour> neighbours = new ArrayList<>();
    int last = motion.cuts().last(t, reach, job);
    int first = motion.cuts().first(t, reach, job);
    for (int u = first; u <= last; u++) {
      if (u != t) {
        int other = u;
        frames.prepare(other, job);
        neighbours.add(
            new Neighbour(Math.abs(u - t), work -> held(other, work), motion.flow(t, u, job)));
      }
    }
    return neighbours;
  }
}
