package nightjar.method.hdr;

import java.util.Comparator;
import java.util.List;

/**
 * The values that the same light gives in two consecutive frames.
 *
 * @param support how much of the picture says so, on any scale
 */
record Match(double earlier, double later, double support) {
  /** Most for mid-tones, where a camera follows its nominal gamma best. */
  double weight() {
    return support * Math.min(middling(earlier), middling(later));
  }

  /**
   * The logarithm of the later exposure over the earlier, for a camera of gamma 1: the weighted
   * median of the matches, or NaN if there are none.
   */
  static double step(List<Match> matches) {
    List<Match> ordered =
        matches.stream().sorted(Comparator.comparingDouble(m -> m.later / m.earlier)).toList();
    double left = ordered.stream().mapToDouble(Match::say).sum() / 2;
    for (Match match : ordered) {
      left -= match.say();
      if (left <= 0) {
        return StrictMath.log(match.later / match.earlier);
      }
    }
    return Double.NaN;
  }

  /** A ratio of dark values is mostly the black level's. */
  private double say() {
    return weight() * Math.min(earlier, later) * Math.min(earlier, later);
  }

  private static double middling(double value) {
    return Math.min(value, 1 - value);
  }
}
