package nightjar.method;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import nightjar.compute.Job;
import nightjar.image.Series;
import nightjar.image.Workspace;
import nightjar.motion.SceneCuts;

/**
 * Values that are estimated from single frames, made to follow a series as {@link Adapt} says.
 *
 * <p>Smoothing is over a window on both sides of a frame and within its shot, so it does not lag,
 * and a frame's values do not depend on which frames were asked for before.
 */
public final class Steady {
  /** A quarter of a second of video: flicker goes, and a deliberate change stays. */
  private static final int REACH = 8;

  private static final int SERIES_SAMPLES = 15;

  private final int length;
  private final Adapt adapt;
  private final SceneCuts cuts;
  private final Estimator estimator;
  private final int back;
  private final int ahead;
  private final Map<Integer, double[]> found = new HashMap<>();

  /** Finds the values of one frame alone. */
  @FunctionalInterface
  public interface Estimator {
    /** Always as many values; {@code work} is closed afterwards. */
    double[] of(int t, Workspace work);
  }

  /** Estimates for the frames of {@code series}, reset at its cuts. */
  public Steady(Series series, Adapt adapt, Estimator estimator) {
    this(series.length(), adapt, new SceneCuts(series), estimator);
  }

  /** The same, for a caller that has the cuts already. */
  public Steady(int length, Adapt adapt, SceneCuts cuts, Estimator estimator) {
    this(length, adapt, cuts, estimator, REACH, REACH);
  }

  private Steady(
      int length, Adapt adapt, SceneCuts cuts, Estimator estimator, int back, int ahead) {
    this.back = back;
    this.ahead = ahead;
    this.length = length;
    this.adapt = adapt;
    this.cuts = cuts;
    this.estimator = estimator;
  }

  /**
   * These estimates, smoothed instead as the plain mean of a frame and so many before it. A shot's
   * first frame stands in for those that it lacks, so an early change is as slow as a late one.
   */
  public Steady lagging(int frames) {
    return new Steady(length, adapt, cuts, estimator, frames, 0);
  }

  /** The values to use for frame {@code t}. */
  public double[] at(int t, Job job) {
    if (adapt == Adapt.SERIES) {
      return median(job);
    }
    found.keySet().removeIf(kept -> Math.abs(kept - t) > back + 3 * REACH);
    return adapt == Adapt.FRAME ? alone(t, job).clone() : smoothed(t, job);
  }

  private double[] smoothed(int t, Job job) {
    int first = cuts.first(t, back, job);
    int last = cuts.last(t, ahead, job);
    double[] own = alone(t, job);
    // Summing differences leaves a value that never changes exactly as it is.
    double[] offsets = new double[own.length];
    double total = 0;
    for (int u = first; u <= last; u++) {
      double weight = weight(t - u, u == first);
      double[] values = alone(u, job);
      Arrays.setAll(offsets, i -> offsets[i] + weight * (values[i] - own[i]));
      total += weight;
    }
    double weights = total;
    return IntStream.range(0, own.length).mapToDouble(i -> own[i] + offsets[i] / weights).toArray();
  }

  private double weight(int before, boolean first) {
    if (ahead == 0) {
      return first ? back + 1 - before : 1;
    }
    return 1 + StrictMath.cos(Math.PI * before / (REACH + 1));
  }

  /** Each value's median over frames spread evenly through the series. */
  private double[] median(Job job) {
    int count = Math.min(length, SERIES_SAMPLES);
    double[][] samples = new double[count][];
    Arrays.setAll(samples, k -> alone((int) ((2L * k + 1) * length / (2L * count)), job));
    return IntStream.range(0, samples[0].length)
        .mapToDouble(
            i -> Arrays.stream(samples).mapToDouble(one -> one[i]).sorted().toArray()[count / 2])
        .toArray();
  }

  private double[] alone(int t, Job job) {
    return found.computeIfAbsent(
        t,
        key -> {
          try (Workspace work = new Workspace(job)) {
            return estimator.of(t, work);
          }
        });
  }
}
