package nightjar.quality;

import java.util.Locale;

/** What is measured, in the order of a table's columns. Users' macros depend on the names. */
public enum Measure {
  PSNR,
  SSIM,
  RGBSSIM,
  NIQE,
  PIQE,
  BRIGHTNESS,
  COLORFULNESS,
  NOISE,
  CLIPPED,
  SATURATED,
  FLICKER,
  BLACK,
  WHITE,
  PEAK;

  /** The name of the measure's column. */
  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }
}
