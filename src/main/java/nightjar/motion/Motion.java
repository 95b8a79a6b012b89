package nightjar.motion;

import java.util.Arrays;
import java.util.Objects;
import nightjar.compute.Job;
import nightjar.image.Series;
import nightjar.image.Shape;
import nightjar.image.Workspace;

/**
 * The motion in a series: its cuts, and dense flow both ways between consecutive frames. Flows are
 * kept in a sliding window, so steps that share a motion and walk through time together compute
 * each once. One thread asks at a time.
 */
public final class Motion {
  /** The most frames that a flow may span. */
  public static final int REACH = 3;

  /** How far behind the newest flow an older one is still kept. */
  private static final int WINDOW = 13;

  /** Planes of the finest level: nine for each frame of the window, and those of work in hand. */
  private static final int PLANES = 9 * (WINDOW + 2) + 50;

  private final Series source;
  private final SceneCuts cuts;
  private final Nearby<Pyramid> pyramids = new Nearby<>(WINDOW + 1);
  private final Nearby<Step[]> steps = new Nearby<>(WINDOW);

  /** The chained steps from the frame last asked for, by the frame where they end. */
  private final Nearby<Nearby<Step>> chains = new Nearby<>(0);

  /** A motion, and where its round trip holds. */
  private record Step(Field field, Lazy visible) {
    Step then(Step next) {
      Lazy both = new Lazy(() -> field.pull(next.visible.get()).scaleBy(visible.get()));
      return new Step(field.then(next.field), both);
    }
  }

  /** Nothing is computed until it is asked for. */
  public Motion(Series source) {
    this.source = source;
    cuts = new SceneCuts(source);
  }

  /** About the most memory that the motion of a series of several such frames holds. */
  public static long bytes(Shape shape) {
    return shape.withChannels(PLANES).bytes() >> (2 * Pyramid.halvings(shape));
  }

  public SceneCuts cuts() {
    return cuts;
  }

  /**
   * Where the pixels of frame {@code t} lie in frame {@code u}, at most {@link #REACH} away. If a
   * cut lies between the two, nothing moves and nothing is trusted.
   */
  public Flow flow(int t, int u, Job job) {
    Objects.checkIndex(t, source.length());
    Objects.checkIndex(u, source.length());
    int span = Math.abs(u - t);
    if (span > REACH) {
      throw new AssertionError("a flow spans " + span + " frames");
    }
    Grid here = pyramid(t, job).grey();
    if (cuts.last(Math.min(t, u), span, job) < Math.max(t, u)) {
      return new Flow(source.shape(), Field.still(here), new Lazy(here::blank));
    }
    if (span == 0) {
      return new Flow(
          source.shape(), Field.still(here), new Lazy(() -> Trust.likeness(here, here)));
    }
    Step chain = chain(t, u, job);
    Grid there = pyramid(u, job).grey();
    Lazy trust =
        new Lazy(() -> Trust.likeness(here, chain.field.pull(there)).scaleBy(chain.visible.get()));
    return new Flow(source.shape(), chain.field, trust);
  }

  private Step chain(int t, int u, Job job) {
    int direction = Integer.signum(u - t);
    int before = u - direction;
    if (before == t) {
      return step(t, direction, job);
    }
    return chains
        .at(t, () -> new Nearby<>(2 * REACH))
        .at(u, () -> chain(t, before, job).then(step(before, direction, job)));
  }

  private Step step(int t, int direction, Job job) {
    int first = direction > 0 ? t : t - 1;
    return steps.at(first, () -> bothWays(first, job))[t - first];
  }

  private Step[] bothWays(int first, Job job) {
    Pyramid[] pair = {pyramid(first, job), pyramid(first + 1, job)};
    Field[] fields = new Field[2];
    job.parallel(2, k -> fields[k] = Field.between(pair[k], pair[1 - k], job));
    Step[] both = new Step[2];
    Arrays.setAll(
        both, k -> new Step(fields[k], new Lazy(() -> Trust.roundTrip(fields[k], fields[1 - k]))));
    return both;
  }

  private Pyramid pyramid(int t, Job job) {
    return pyramids.at(
        t,
        () -> {
          try (Workspace work = new Workspace(job)) {
            return Pyramid.of(source.frame(t, work), work);
          }
        });
  }
}
