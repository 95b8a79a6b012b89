package nightjar.method.hdr;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The exposures that a series goes through again and again, from its first frame on. */
public final class Cycle {
  /** The most exposures in a cycle. */
  public static final int LONGEST = 16;

  /** A logarithmic step below this, a third of a stop, is flicker or a fade and no new exposure. */
  private static final double LEAST_STEP = 0.23;

  /** A whole cycle's steps sum to zero, within this share of the largest. */
  private static final double CLOSURE = 0.3;

  /** The logarithm of each exposure over the shortest. */
  private final double[] levels;

  private Cycle(double... logarithms) {
    double shortest = Arrays.stream(logarithms).min().orElseThrow();
    levels = Arrays.stream(logarithms).map(level -> level - shortest).toArray();
  }

  /** Exposure times in any unit. */
  static Cycle of(List<Double> times) {
    return new Cycle(times.stream().mapToDouble(StrictMath::log).toArray());
  }

  /**
   * The shortest cycle that explains a series' first steps. If none does, a short series is one
   * bracket, and a long one has a single exposure.
   *
   * @param steps the logarithm of each frame's exposure over the last one's; NaN where unknown
   * @param whole whether the steps are all that the series has
   */
  static Cycle found(double[] steps, boolean whole) {
    double[] sizes = Arrays.stream(steps).map(Math::abs).toArray();
    if (!(median(sizes) > LEAST_STEP)) {
      return new Cycle(0);
    }
    double slack = CLOSURE * median(sizes);
    for (int period = 2; period <= Math.min(LONGEST, steps.length); period++) {
      double[] typical = typical(steps, period);
      double drift = Arrays.stream(typical).sum();
      if (Math.abs(drift) < slack && repeats(steps, typical, slack)) {
        return summed(typical, period, drift / period);
      }
    }
    return whole && steps.length < LONGEST
        ? summed(
            Arrays.stream(steps).map(s -> Double.isNaN(s) ? 0 : s).toArray(), steps.length + 1, 0)
        : new Cycle(0);
  }

  /** The cycle with every ratio raised to a power. */
  Cycle raised(double power) {
    return new Cycle(Arrays.stream(levels).map(level -> level * power).toArray());
  }

  int period() {
    return levels.length;
  }

  /** The logarithm of the exposure at a place in the cycle, which may be any whole number. */
  double level(int phase) {
    return levels[Math.floorMod(phase, levels.length)];
  }

  double longest() {
    return Arrays.stream(levels).max().orElseThrow();
  }

  /**
   * Frame {@code t}'s place in the cycle, given the measured steps into and out of it. That is
   * {@code t}, unless the steps say otherwise: after a cut or a dropped frame, or if the series
   * does not begin with the first exposure.
   */
  int phase(int t, double into, double outOf) {
    for (int phase = t; phase < t + period(); phase++) {
      if (agrees(into, phase - 1) && agrees(outOf, phase)) {
        return phase;
      }
    }
    return t;
  }

  /** Whether a measured step is a clear one, the way that the cycle goes from {@code phase}. */
  boolean explains(double step, int phase) {
    return Math.abs(step) > LEAST_STEP && step * (level(phase + 1) - level(phase)) > 0;
  }

  private boolean agrees(double step, int phase) {
    return !(Math.abs(step) > LEAST_STEP) || explains(step, phase);
  }

  private static double[] typical(double[] steps, int period) {
    return IntStream.range(0, period)
        .mapToDouble(
            phase ->
                median(
                    IntStream.iterate(phase, k -> k < steps.length, k -> k + period)
                        .mapToDouble(k -> steps[k])
                        .toArray()))
        .toArray();
  }

  private static boolean repeats(double[] steps, double[] typical, double slack) {
    long strays =
        IntStream.range(0, steps.length)
            .filter(k -> Math.abs(steps[k] - typical[k % typical.length]) > slack)
            .count();
    return strays * 2 < steps.length;
  }

  private static Cycle summed(double[] steps, int period, double drift) {
    double[] levels = new double[period];
    for (int k = 1; k < period; k++) {
      levels[k] = levels[k - 1] + steps[k - 1] - drift;
    }
    return new Cycle(levels);
  }

  /** A middle one of the values that are known, or NaN. */
  private static double median(double[] values) {
    double[] known = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    return known.length == 0 ? Double.NaN : known[known.length / 2];
  }
}
