package nightjar.method.hdr;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;

/**
 * A camera's response in one channel: the logarithm of the light that gives each value.
 *
 * <p>It is estimated as Debevec and Malik do, by least squares from values whose exposures are in a
 * known ratio. Reading: the curve is a power law above a black level plus a smooth departure from
 * it, because a cycle of two exposures cannot tell a curve from one that ripples with their ratio.
 */
final class Response {
  /** Added to a value before its logarithm is taken: a fraction of a 16-bit step. */
  private static final double FLOOR = 4e-6;

  private static final int KNOTS = 33;
  private static final double MID_GREY = 0.5;

  /** The weights of the departure's curvature, and of keeping to the nominal power law. */
  private static final double SMOOTHNESS = 2;

  private static final double PRIOR = 0.001;

  /** The curve must rise to be undone, so it keeps at least this power everywhere. */
  private static final double LEAST_GAMMA = 0.2;

  private static final int BISECTIONS = 30;

  private final double black;
  private final double gamma;
  private final double[] departure;

  /** Two frames, the later exposed e^{@code step} times as long. */
  record Evidence(List<Match> matches, double step) {}

  private Response(double black, double gamma, double[] departure) {
    this.black = black;
    this.gamma = gamma;
    this.departure = departure;
  }

  /** Light is the value to this power. */
  static Response power(double gamma) {
    return new Response(0, gamma, new double[KNOTS]);
  }

  /** The curve that fits the evidence, and gives mid-grey the light that {@code nominal} does. */
  static Response fitted(List<Evidence> evidence, double nominal) {
    if (evidence.isEmpty()) {
      return power(nominal);
    }
    double black =
        evidence.stream()
            .mapToDouble(e -> Match.blackLevel(e.matches))
            .sorted()
            .toArray()[evidence.size() / 2];
    List<Match> all = evidence.stream().flatMap(e -> e.matches.stream()).toList();
    double scale = Math.sqrt(all.stream().mapToDouble(m -> m.weight() * m.weight()).sum());
    // The unknowns are the knots, then the change of the power.
    double[][] rows = new double[all.size() + 2 * KNOTS + 1][KNOTS + 1];
    double[] wanted = new double[rows.length];
    int row = 0;
    for (Evidence one : evidence) {
      for (Match measured : one.matches) {
        Match match = measured.above(black);
        double weight = match.weight() / scale;
        double rise = log(match.later()) - log(match.earlier());
        spread(match.later(), weight, rows[row]);
        spread(match.earlier(), -weight, rows[row]);
        rows[row][KNOTS] = weight * rise;
        wanted[row++] = weight * (one.step - nominal * rise);
      }
    }
    for (int k = 0; k <= KNOTS; k++) {
      rows[row++][k] = PRIOR;
    }
    for (int k = 1; k < KNOTS - 1; k++, row++) {
      // A film's toe and sRGB's straight start bend the curve most in the shadows.
      double stiffness = SMOOTHNESS * Math.min(1, 3.0 * k / KNOTS) * Math.min(1, 3.0 * k / KNOTS);
      rows[row][k - 1] = stiffness;
      rows[row][k] = -2 * stiffness;
      rows[row][k + 1] = stiffness;
    }
    double[] solved =
        new QRDecomposition(new Array2DRowRealMatrix(rows, false))
            .getSolver()
            .solve(new ArrayRealVector(wanted, false))
            .toArray();
    return rising(
        black,
        Math.max(LEAST_GAMMA, nominal + solved[KNOTS]),
        Arrays.copyOf(solved, KNOTS),
        nominal);
  }

  /** The value of no light. */
  double black() {
    return black;
  }

  /** The logarithm of the light that gives a value from 0 to 1. */
  double light(double stored) {
    double value = Match.above(stored, black);
    double place = value * (KNOTS - 1);
    int k = Math.min(KNOTS - 2, (int) place);
    return gamma * log(value) + departure[k] + (place - k) * (departure[k + 1] - departure[k]);
  }

  /** The inverse of {@link #light}, as a table. */
  Table values() {
    return new Table(light(0), light(1), this::value);
  }

  private double value(double light) {
    double low = 0;
    double high = 1;
    for (int k = 0; k < BISECTIONS; k++) {
      double middle = (low + high) / 2;
      if (light(middle) < light) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return (low + high) / 2;
  }

  private static Response rising(double black, double gamma, double[] knots, double nominal) {
    for (int k = 1; k < KNOTS; k++) {
      // The power law's slope is least at the interval's upper end, where it is gamma / k a knot.
      knots[k] = Math.max(knots[k], knots[k - 1] - (gamma - LEAST_GAMMA) / k);
    }
    double offset = nominal * log(MID_GREY) - new Response(black, gamma, knots).light(MID_GREY);
    return new Response(black, gamma, Arrays.stream(knots).map(knot -> knot + offset).toArray());
  }

  private static void spread(double value, double weight, double[] row) {
    double place = value * (KNOTS - 1);
    int k = Math.min(KNOTS - 2, (int) place);
    row[k] += weight * (1 - (place - k));
    row[k + 1] += weight * (place - k);
  }

  private static double log(double value) {
    return StrictMath.log(value + FLOOR);
  }
}
