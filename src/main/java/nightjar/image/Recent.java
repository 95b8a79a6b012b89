package nightjar.image;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import nightjar.compute.Job;

/** A series with its last few frames kept in memory, so that each is computed once. */
public final class Recent implements Series {
  private final Series source;
  private final int capacity;
  private final Map<Integer, Planes> kept = new HashMap<>();

  /** Keeps at most {@code capacity} frames: those nearest in time to the newest. */
  public Recent(Series source, int capacity) {
    this.source = source;
    this.capacity = capacity;
  }

  @Override
  public int length() {
    return source.length();
  }

  @Override
  public Shape shape() {
    return source.shape();
  }

  @Override
  public Planes frame(int t, Workspace work) {
    return at(t, work.job());
  }

  /** Frame {@code t}. It must not be changed, and stays good for as long as it is referred to. */
  public Planes at(int t, Job job) {
    Planes frame = kept.get(t);
    if (frame == null) {
      if (kept.size() >= capacity) {
        kept.keySet().stream()
            .max(Comparator.comparingInt(u -> Math.abs(u - t)))
            .ifPresent(kept::remove);
      }
      try (Workspace work = new Workspace(job)) {
        frame = work.store(source.frame(t, work), new Planes(shape()));
      }
      kept.put(t, frame);
    }
    return frame;
  }
}
