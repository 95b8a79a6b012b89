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
  private static final int WINDOW = 11;

  /** The same where flows are asked for only about the frame in hand. */
  private static final int BRIEF_WINDOW = 2 * REACH - 1;

  /** Planes of the finest level that the last few pyramids and one frame's chains take. */
  private static final int FIXED_PLANES = 16;

  /** Those that finding a flow takes meanwhile. */
  private static final int PASSING_PLANES = 42;

  private final Series source;
  private final SceneCuts cuts;
  private final Nearby<Pyramid> pyramids = new Nearby<>(2);
  private final Nearby<Grid> greys;
  private final Nearby<Step[]> steps;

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
    this(source, WINDOW);
  }

  private Motion(Series source, int window) {
    this.source = source;
    cuts = new SceneCuts(source);
    greys = new Nearby<>(window + 1);
    steps = new Nearby<>(window);
  }

  /** A motion for a single user that does not look ahead, which keeps less. */
  public static Motion brief(Series source) {
    return new Motion(source, BRIEF_WINDOW);
  }

  /** About the most memory that the motion of a series of several such frames holds. */
  public static long bytes(Shape shape) {
    return keptBytes(shape) + passingBytes(shape);
  }

  /** The part of that which stays: each frame's grey, and its flow and visibility both ways. */
  public static long keptBytes(Shape shape) {
    return planes(shape, 7 * (WINDOW + 1) + FIXED_PLANES);
  }

  /** The same for a {@link #brief} motion whose trust is never asked for. */
  public static long briefBytes(Shape shape) {
    return planes(shape, 5 * (BRIEF_WINDOW + 1) + FIXED_PLANES);
  }

  /** The part that is needed only while a flow is being found. */
  public static long passingBytes(Shape shape) {
    return planes(shape, PASSING_PLANES);
  }

  private static long planes(Shape shape, int count) {
    return shape.withChannels(count).bytes() >> (2 * Pyramid.halvings(shape));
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
    Grid here = grey(t, job);
    if (cuts.last(Math.min(t, u), span, job) < Math.max(t, u)) {
      return new Flow(source.shape(), Field.still(here), new Lazy(here::blank));
    }
    if (span == 0) {
      return new Flow(
          source.shape(), Field.still(here), new Lazy(() -> Trust.likeness(here, here)));
    }
    Step chain = chain(t, u, job);
    Grid there = grey(u, job);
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
    greys.at(first, pair[0]::grey);
    greys.at(first + 1, pair[1]::grey);
    Field[] fields = new Field[2];
    job.parallel(2, k -> fields[k] = Field.between(pair[k], pair[1 - k], job));
    Step[] both = new Step[2];
    Arrays.setAll(
        both, k -> new Step(fields[k], new Lazy(() -> Trust.roundTrip(fields[k], fields[1 - k]))));
    return both;
  }

  private Grid grey(int t, Job job) {
    return greys.at(t, () -> pyramid(t, job).grey());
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
