package nightjar.method.denoise;

import java.util.ArrayList;
import java.util.List;
import nightjar.compute.Job;
import nightjar.image.Planes;
import nightjar.image.Recent;
import nightjar.image.Series;
import nightjar.image.Workspace;
import nightjar.motion.Flow;
import nightjar.motion.Motion;

/** A series in opponent colours, with a window of stored frames and the motion between them. */
final class Clip {
  private final Recent frames;
  private final Motion motion;

  /** How far apart two frames must be to share no noise. */
  private final int gap;

  /** A frame of the same shot, {@code distance} frames away, and the flow to it. */
  record Neighbour(int distance, Planes unmoved, Flow flow) {
    /** Writes this frame, aligned with {@code frame}, into {@code target}, and returns that. */
    Planes align(Planes frame, Planes target, Workspace work) {
      work.store(flow.warp(unmoved), target);
      try (Workspace own = new Workspace(work.job())) {
        Stillness.restore(frame, unmoved, target, own);
      }
      return target;
    }
  }

  Clip(Series input, Motion motion, int window, int gap) {
    this.gap = gap;
    frames = new Recent(input.map((frame, work) -> Opponent.of(frame)), window);
    this.motion = motion;
  }

  Planes at(int t, Job job) {
    return frames.at(t, job);
  }

  /** A frame of {@code t}'s shot: up to {@code gap} before it, or else the next, or else itself. */
  int beside(int t, Job job) {
    int before = motion.cuts().first(t, gap, job);
    return before < t ? before : motion.cuts().last(t, 1, job);
  }

  /** The frames of {@code t}'s shot within {@code reach} of it, in order of time. */
  List<Neighbour> neighbours(int t, int reach, Job job) {
    List<Neighbour> neighbours = new ArrayList<>();
    int last = motion.cuts().last(t, reach, job);
    for (int u = motion.cuts().first(t, reach, job); u <= last; u++) {
      if (u != t) {
        neighbours.add(new Neighbour(Math.abs(u - t), at(u, job), motion.flow(t, u, job)));
      }
    }
    return neighbours;
  }
}
