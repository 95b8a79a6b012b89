package nightjar.method.auto;

/**
 * What kind of picture a census shows. Each trait is a weight from 0 to 1, never a yes or no, so
 * that like pictures get like results and a series cannot jump.
 *
 * @param lit it has highlights, which even a night scene has if the camera was given enough light
 * @param empty most of it is a dark background
 * @param specimen it is fluorescence, or anything else that is best left on a dark background
 * @param crushed a camera or a codec has set its darkest tones to black
 */
record Kind(double lit, double empty, double specimen, double crushed) {
  /** The share of the area below the highlights: a street lamp is about the rest. */
  static final double HIGHLIGHTS = 0.999;

  /** Below a tenth of a level of 255 there is no picture: noise alone would give more. */
  static final double BLACK = 0.1 / 255;

  private static final double TINY = 1e-6;

  /**
   * The traits of a picture.
   *
   * @param deep whether it has more than 8 bits, which without colour is seldom a photograph
   */
  static Kind of(Census census, boolean deep) {
    Histogram peaks = census.peaks();
    double median = peaks.at(0.5);
    double dark = peaks.at(padding(census) + 0.005);
    // On a dark background the median lies far nearer to the darkest tones than to the brightest.
    double below = Math.max(0, median - dark - noiseReach(census.steps()));
    double fullness = (below + TINY) / (peaks.at(HIGHLIGHTS) - dark + TINY);
    double empty = falling(median, 0.2, 0.35) * falling(fullness, 0.1, 0.25);
    // Levels from the data can put a deep picture's background well above black.
    double dim = deep ? falling(median, 0.5, 0.65) : falling(median, 0.2, 0.35);
    double sparse = Math.max(falling(fullness - (deep ? 0.08 : 0), 0.1, 0.23), even(peaks));
    double stained = Math.max(greyness(census) * dim * sparse, purity(census) * empty);
    return new Kind(
        rising(peaks.at(HIGHLIGHTS), 0.55, 0.85),
        empty,
        Math.max(stained, dim * bare(census)),
        rising(census.lumas().shareBelow(BLACK), 0.01, 0.1));
  }

  /** The inverse of {@link #values}. */
  static Kind of(double[] values) {
    return new Kind(values[0], values[1], values[2], values[3]);
  }

  double[] values() {
    return new double[] {lit, empty, specimen, crushed};
  }

  /**
   * The share of the area that is a black border, as registration leaves, with its blurred edge.
   * Where more is black, that is the background itself.
   */
  static double padding(Census census) {
    double black = census.peaks().shareBelow(TINY);
    return falling(black, 0.3, 0.45) * (black + Math.min(0.05, 2 * black));
  }

  /** How far below the median noise alone reaches, if the steps are those of noise. */
  private static double noiseReach(Histogram steps) {
    // For noise the steps' ninth decile is 2.4 medians. Texture and edges make it more.
    return 2.5 * steps.at(0.5) * falling(steps.at(0.9) / (steps.at(0.5) + TINY), 2.7, 3.2);
  }

  /** 1 if most of the picture holds nothing but noise. */
  private static double bare(Census census) {
    // For noise alone, the median step is 0.71 of the range between the quartiles.
    double spread = census.peaks().at(0.75) - census.peaks().at(0.25);
    return rising(census.steps().at(0.5) / (spread + TINY), 0.5, 0.62);
  }

  /** 1 if most of the picture is one level, but for the shading of a lens. */
  private static double even(Histogram peaks) {
    return falling((peaks.at(0.9) - peaks.at(0.1)) / (peaks.at(0.5) + TINY), 0.2, 0.4)
        * falling(peaks.at(0.5), 0.15, 0.25);
  }

  /** 1 for a picture without colour. */
  private static double greyness(Census census) {
    double peak = census.peaks().mean(0, 1);
    return falling((peak - census.low(0, 1)) / (peak + TINY), 0.015, 0.06);
  }

  /** 1 if the brightest parts each lack a primary altogether, as merged stains do. */
  private static double purity(Census census) {
    double peak = census.peaks().mean(0.98, 1);
    return rising((peak - census.low(0.98, 1)) / (peak - census.low(0, 0.5) + TINY), 0.92, 0.98);
  }

  /** 0 up to {@code from}, 1 from {@code to}, and smooth between. */
  static double rising(double value, double from, double to) {
    double t = Math.max(0, Math.min(1, (value - from) / (to - from)));
    return t * t * (3 - 2 * t);
  }

  static double falling(double value, double from, double to) {
    return 1 - rising(value, from, to);
  }
}
