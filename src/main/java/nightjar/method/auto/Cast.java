package nightjar.method.auto;

import nightjar.method.auto.Census.Band;

/**
 * The colour that under-exposure lays over a picture: an offset, which shows in the darkest tones,
 * and a tint that grows with luma. Each is red or blue minus luma. Only a share of the picture's
 * mean colour is taken for a cast, since a lawn or a sunset is not grey.
 */
record Cast(double red, double blue, double tintRed, double tintBlue) {
  private static final double DARKEST = 0.15;
  private static final double MOST_TINT = 0.3;
  private static final double MOST_IN_BLACKS = 5 / 255.0;

  /** Half a level of 255, below which colour is rounding. */
  private static final double DIM = 0.002;

  /** The cast of a picture whose {@code bands} will get the lumas {@code exposed}. */
  static Cast of(Census census, Band[] bands, double[] exposed) {
    Band darkest = census.between(0, DARKEST);
    double[] offset = share(darkest.red(), darkest.blue(), 0.2, 0.4);
    double red = 0;
    double blue = 0;
    double luma = DIM;
    for (int i = 0; i < bands.length; i++) {
      double gain = exposed[i] / (bands[i].luma() + DIM);
      red += gain * (bands[i].red() - offset[0]);
      blue += gain * (bands[i].blue() - offset[1]);
      luma += gain * bands[i].luma();
    }
    double[] tint = share(red / luma, blue / luma, 0.5, 0.33);
    double limit = MOST_TINT / Math.max(MOST_TINT, Math.max(Math.abs(tint[0]), Math.abs(tint[1])));
    return new Cast(offset[0], offset[1], limit * tint[0], limit * tint[1]);
  }

  /**
   * The tint of a picture's blacks, which opening the shadows would show. The light of a night
   * scene is left its colour, so this has no tint and only a small offset.
   */
  static Cast ofBlacks(Census census) {
    Band blacks = census.between(0, DARKEST);
    double size = Math.max(Math.abs(blacks.red()), Math.abs(blacks.blue()));
    double share = 0.7 * MOST_IN_BLACKS / Math.max(MOST_IN_BLACKS, size);
    return new Cast(blacks.red(), blacks.blue(), 0, 0).times(share);
  }

  Cast plus(Cast other) {
    return new Cast(
        red + other.red, blue + other.blue, tintRed + other.tintRed, tintBlue + other.tintBlue);
  }

  Cast times(double share) {
    return new Cast(share * red, share * blue, share * tintRed, share * tintBlue);
  }

  /** Shares of a colour's warmth, from blue to red, and of its green, as red and blue again. */
  private static double[] share(double red, double blue, double ofWarmth, double ofGreen) {
    double warmth = ofWarmth * (red - blue) / 2;
    double green = ofGreen * (Colouring.GREEN_BY_RED * red + Colouring.GREEN_BY_BLUE * blue);
    double luma = (Colouring.RED - Colouring.BLUE) * warmth + Colouring.GREEN * green;
    return new double[] {warmth - luma, -warmth - luma};
  }
}
