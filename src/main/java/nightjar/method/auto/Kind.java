package nightjar.method.auto;

import nightjar.method.auto.Census.Band;

/**
 * What kind of picture a census shows. Each trait is a weight from 0 to 1, never a yes or no, so
 * that like pictures get like results and a series cannot jump.
 *
 * @param lit it has highlights, which even a night scene has if the camera was given enough light
 * @param empty most of it is a dark background
 * @param specimen it is fluorescence: grey or pure primaries, on such a background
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
   * @param instrument whether the samples are deep or one of several stains, which in a picture
   *     without colour means that it is seldom a photograph
   */
  static Kind of(Census census, boolean instrument) {
    double median = census.luma(0.5);
    double dark = census.luma(0.005);
    // On a dark background the median lies far nearer to the darkest tones than to the brightest.
    double fullness = (median - dark + TINY) / (census.luma(HIGHLIGHTS) - dark + TINY);
    double empty = falling(median, 0.2, 0.35) * falling(fullness, 0.1, 0.25);
    double sparse = instrument ? falling(median, 0.35, 0.55) * falling(fullness, 0.4, 0.5) : empty;
    return new Kind(
        rising(census.peak(HIGHLIGHTS), 0.55, 0.85),
        empty,
        Math.max(greyness(census) * sparse, purity(census) * empty),
        rising(census.shareBelow(BLACK), 0.01, 0.1));
  }

  /** 1 for a picture without colour. */
  private static double greyness(Census census) {
    Band all = census.between(0, 1);
    return falling((all.high() - all.low()) / (all.luma() + TINY), 0.015, 0.06);
  }

  /** 1 if the brightest parts each lack a primary altogether, as merged stains do. */
  private static double purity(Census census) {
    Band top = census.between(0.97, 1);
    double base = census.between(0, 0.1).low();
    return rising((top.high() - top.low()) / (top.high() - base + TINY), 0.9, 0.97);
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
