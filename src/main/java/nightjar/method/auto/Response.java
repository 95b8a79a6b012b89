package nightjar.method.auto;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/** What more light would have made of a recorded value. Black and white stay where they are. */
enum Response {
  /** A camera's encoding: linear near black, then a power, much as sRGB is. */
  CAMERA(2.4),

  /** A detector that counts photons. */
  LINEAR(1);

  private static final double TOE = 0.055;

  /** How late the curve bends away from white. At 1 it is g x / (1 + (g - 1) x). */
  private static final double SHOULDER = 1.3;

  private static final int HALVINGS = 14;

  private final double gamma;
  private final double floor;
  private final double span;

  Response(double gamma) {
    this.gamma = gamma;
    floor = StrictMath.pow(TOE, gamma);
    span = StrictMath.pow(1 + TOE, gamma) - floor;
  }

  /** The rising curve from [0, 1] onto itself that multiplies light by 2 to the {@code stops}. */
  DoubleUnaryOperator exposed(double stops) {
    if (stops == 0) {
      return value -> Math.max(0, value);
    }
    double gain = StrictMath.pow(2, stops);
    double bend = StrictMath.pow(gain, SHOULDER) - 1;
    return value -> {
      double light = (StrictMath.pow(Math.max(0, value) + TOE, gamma) - floor) / span;
      double shoulder = StrictMath.pow(1 + bend * StrictMath.pow(light, SHOULDER), 1 / SHOULDER);
      return StrictMath.pow(gain * light / shoulder * span + floor, 1 / gamma) - TOE;
    };
  }

  /** The most stops that pass a test, which must pass any fewer too. */
  static double largestStops(DoublePredicate allowed) {
    double stops = 0;
    double step = Mapping.MOST_STOPS;
    for (int i = 0; i < HALVINGS; i++) {
      step /= 2;
      stops += allowed.test(stops + step) ? step : 0;
    }
    return stops;
  }
}
