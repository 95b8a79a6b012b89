package nightjar.method.auto;

import java.util.function.DoubleUnaryOperator;

/**
 * What fluorescence needs: its background taken off, and as much gain as that and its peaks allow.
 */
final class Specimen {
  /** The share of the area that becomes black. */
  private static final double BELOW_FLOOR = 0.03;

  /** Where a typical structure should lie, and the background at the most. */
  private static final double STRUCTURE = 0.45;

  private static final double BACKGROUND = 0.1;
  private static final double FAINT = 0.65;

  /** The brightest spot keeps at least this share of its distance from white. */
  private static final double HEADROOM = 0.15;

  private final Histogram peaks;
  private final double median;
  private final double low;

  /** 0 if nothing stands out of the background, as in a negative control. */
  private final double signal;

  Specimen(Census census) {
    peaks = census.peaks();
    median = peaks.at(0.5);
    low = peaks.at(Kind.padding(census) + BELOW_FLOOR);
    // The brightest cell of noise alone lies up to three times as far above the median.
    signal = Kind.rising((peaks.at(1) - median) / (median - low + Kind.BLACK), 3, 5);
  }

  /** The level that becomes black. Without a signal, a background that is dark already stays. */
  double floor() {
    return low * Math.max(signal, Kind.rising(median, BACKGROUND, 2 * BACKGROUND));
  }

  /** The stops of linear gain, for values that {@code aboveFloor} has taken the floor off. */
  double gain(DoubleUnaryOperator aboveFloor) {
    double highlight = peaks.at(Kind.HIGHLIGHTS);
    double spot = peaks.at(1);
    double clear = median + 2.5 * (median - low) + 0.05 * (highlight - median);
    double background = peaks.shareBelow(Math.min(clear, spot));
    double structure = peaks.at((1 + background) / 2);
    double top = Math.min(0.95, aboveFloor.applyAsDouble(spot));
    return signal
        * Response.largestStops(
            stops -> {
              DoubleUnaryOperator curve = Response.LINEAR.exposed(stops);
              DoubleUnaryOperator mapped = curve.compose(aboveFloor);
              // A faint specimen may have a paler background, or it would stay faint.
              int paler = mapped.applyAsDouble(spot) < FAINT ? 2 : 1;
              return mapped.applyAsDouble(structure) < STRUCTURE
                  && mapped.applyAsDouble(median) < paler * BACKGROUND
                  && 1 - curve.applyAsDouble(top) > HEADROOM * (1 - top);
            });
  }
}
