package nightjar.method.auto;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import nightjar.method.auto.Census.Band;

/**
 * Tells from a census what kind of picture it is, and what that needs. Each kind is a weight from 0
 * to 1, never a yes or no, so that like pictures get like results and a series cannot jump.
 */
final class Judgement {
  /** The share of the area below the highlights: a street lamp is about the rest. */
  private static final double HIGHLIGHTS = 0.999;

  /** What a full exposure gives: three parts the mean luma and one its brightest tenth's. */
  private static final double FULL_EXPOSURE = 0.54;

  /** The share of the missing stops that a night scene gets. With all, it would be day. */
  private static final double NIGHT_SHARE = 0.2;

  /** Tones below this are shadows. */
  private static final double SHADOW = 0.25;

  private static final double MOST_SHADOW_GAIN = 6;

  /** Where a specimen's typical structure should lie, and its background at the most. */
  private static final double STRUCTURE = 0.45;

  private static final double BACKGROUND = 0.1;

  /** A specimen's highlights keep at least this share of their distance from white. */
  private static final double HEADROOM = 0.1;

  private static final int HALVINGS = 14;
  private static final double TINY = 1e-6;

  private final Census census;
  private final Band[] bands;
  private final double median;
  private final double highlight;

  private Judgement(Census census) {
    this.census = census;
    bands = census.bands();
    median = census.luma(0.5);
    highlight = census.luma(HIGHLIGHTS);
  }

  /**
   * The mapping for a picture.
   *
   * @param instrument whether the samples are deep or one of several stains, which in a picture
   *     without colour means that it is seldom a photograph
   */
  static Mapping of(Census census, boolean instrument) {
    return new Judgement(census).mapping(instrument);
  }

  private Mapping mapping(boolean instrument) {
    // A camera that was given enough light shows something near white, even at night.
    double lit = rising(census.peak(HIGHLIGHTS), 0.55, 0.85);
    double dark = census.luma(0.005);
    // On a dark background the median lies far nearer to the darkest tones than to the brightest.
    double fullness = (median - dark + TINY) / (highlight - dark + TINY);
    double dim = 1 - rising(median, 0.2, 0.35);
    double empty = dim * (1 - rising(fullness, 0.1, 0.25));
    double specimen =
        Math.max(
            greyness() * (instrument ? dim * (1 - rising(fullness, 0.4, 0.5)) : empty), purity() * empty);
    double floor = mix(lit * empty * bands[0].luma() / 2, census.luma(0.1), specimen);

    double missing = largestStops(stops -> fullExposure(stops, floor) < FULL_EXPOSURE);
    double exposure = missing * mix(1, NIGHT_SHARE * rising(missing, 1.7, 4.3), lit);
    double underexposed = (1 - lit) * (1 - specimen) * rising(missing, 0, 2.9);
    double[] exposed = exposed(exposure, floor);
    double shade = Arrays.stream(exposed).map(luma -> Math.max(0, 1 - luma / SHADOW)).sum();
    double shadows = (1 - specimen) * rising(shade / exposed.length, 0.06, 0.42);
    double gain = specimen == 0 ? 0 : specimenGain(floor);
    Cast cast =
        Cast.of(census, bands, exposed)
            .times(underexposed)
            .plus(Cast.ofBlacks(census).times((1 - underexposed) * shadows));
    return new Mapping(
        value ->
            switch (value) {
              case FLOOR -> floor;
              case EXPOSURE -> exposure;
              case SHADOWS -> mix(1, MOST_SHADOW_GAIN, shadows);
              case SPECIMEN -> specimen;
              case GAIN -> gain;
              case UNDEREXPOSED -> underexposed;
              case CAST_RED -> cast.red();
              case CAST_BLUE -> cast.blue();
              case TINT_RED -> cast.tintRed();
              case TINT_BLUE -> cast.tintBlue();
            });
  }

  /** 1 for a picture without colour. */
  private double greyness() {
    Band all = census.between(0, 1);
    return 1 - rising((all.high() - all.low()) / (all.luma() + TINY), 0.015, 0.06);
  }

  /** 1 if the brightest parts each lack a primary altogether, as merged stains do. */
  private double purity() {
    Band top = census.between(0.97, 1);
    double base = bands[5].low();
    return rising((top.high() - top.low()) / (top.high() - base + TINY), 0.9, 0.97);
  }

  private double fullExposure(double stops, double floor) {
    double[] exposed = exposed(stops, floor);
    int tenth = exposed.length / 10;
    double brightest = Arrays.stream(exposed).skip(exposed.length - tenth).sum() / tenth;
    return mix(Arrays.stream(exposed).sum() / exposed.length, brightest, 0.25);
  }

  private double[] exposed(double stops, double floor) {
    DoubleUnaryOperator curve = Response.CAMERA.exposed(stops);
    return Arrays.stream(bands).mapToDouble(band -> above(band.luma(), floor)).map(curve).toArray();
  }

  /** As much gain as the dim structures need, and the background and the highlights allow. */
  private double specimenGain(double floor) {
    double clear = 2 * median - census.luma(0.1) + 0.05 * (highlight - median);
    double background = census.shareBelow(Math.min(clear, highlight));
    double structure = above(census.luma((1 + background) / 2), floor);
    double top = Math.min(0.95, above(highlight, floor));
    return largestStops(
        stops -> {
          DoubleUnaryOperator curve = Response.LINEAR.exposed(stops);
          return curve.applyAsDouble(structure) < STRUCTURE
              && curve.applyAsDouble(above(median, floor)) < BACKGROUND
              && 1 - curve.applyAsDouble(top) > HEADROOM * (1 - top);
        });
  }

  private static double largestStops(DoublePredicate allowed) {
    double stops = 0;
    double step = Mapping.MOST_STOPS;
    for (int i = 0; i < HALVINGS; i++) {
      step /= 2;
      stops += allowed.test(stops + step) ? step : 0;
    }
    return stops;
  }

  private static double above(double luma, double floor) {
    return Math.max(0, luma - floor) / (1 - floor + TINY);
  }

  /** 0 up to {@code from}, 1 from {@code to}, and smooth between. */
  private static double rising(double value, double from, double to) {
    double t = Math.max(0, Math.min(1, (value - from) / (to - from)));
    return t * t * (3 - 2 * t);
  }

  private static double mix(double from, double to, double share) {
    return from + share * (to - from);
  }
}
