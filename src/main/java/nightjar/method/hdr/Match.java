package nightjar.method.hdr;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The values that the same light gives in two consecutive frames.
 *
 * @param support how much of the picture says so, on any scale
 */
record Match(double earlier, double later, double support) {
  private static final double HIGHEST_BLACK = 0.15;
  private static final double FAIR_PART = 0.1;

  /** Most for mid-tones, where a camera follows its nominal gamma best. */
  double weight() {
    return support * Math.min(middling(earlier), middling(later));
  }

  /**
   * The logarithm of the later exposure over the earlier, for a camera of gamma 1: the weighted
   * median of the matches, or NaN if there are none.
   */
  static double step(List<Match> matches) {
    return quantile(matches, Match::say, 0.5);
  }

  /** Whether some fair part of the tones gives a step this large, and some part one this small. */
  static boolean allow(List<Match> matches, double step) {
    return quantile(matches, Match::weight, FAIR_PART) <= step
        && step <= quantile(matches, Match::weight, 1 - FAIR_PART);
  }

  private static double quantile(List<Match> matches, ToDoubleFunction<Match> weight, double rank) {
    List<Match> ordered =
        matches.stream().sorted(Comparator.comparingDouble(m -> m.later / m.earlier)).toList();
    double left = ordered.stream().mapToDouble(weight).sum() * rank;
    for (Match match : ordered) {
      left -= weight.applyAsDouble(match);
      if (left <= 0) {
        return StrictMath.log(match.later / match.earlier);
      }
    }
    return Double.NaN;
  }

  /** The match with a black level taken off both values, and white left at 1. */
  Match above(double black) {
    return new Match(above(earlier, black), above(later, black), support);
  }

  static double above(double value, double black) {
    return Math.max(0, value - black) / (1 - black);
  }

  /**
   * The value that no exposure changes, such as film's fog or a camera's offset: where a line
   * through the darker half of two frames' matches says that they are equal. It is at least 0.
   */
  static double blackLevel(List<Match> matches) {
    SimpleRegression line = new SimpleRegression();
    for (Match match : matches.subList(0, matches.size() / 2)) {
      line.addData(Math.max(match.earlier, match.later), Math.min(match.earlier, match.later));
    }
    double level = line.getIntercept() / (1 - line.getSlope());
    return level > 0 && line.getSlope() < 1 ? Math.min(level, HIGHEST_BLACK) : 0;
  }

  /** A ratio of dark values is mostly the black level's. */
  private double say() {
    return weight() * Math.min(earlier, later) * Math.min(earlier, later);
  }

  private static double middling(double value) {
    return Math.min(value, 1 - value);
  }
}
