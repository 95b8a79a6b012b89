package nightjar.io.tiff;

import ij.measure.Calibration;
import java.io.IOException;
import nightjar.io.picture.Picture;

/** The pixels' size, as TIFF's own fields hold it. */
final class Resolution {
  /** What programs write when they know no size. */
  private static final double SCREEN_INCH = 1 / 72.0;

  /** As in ImageJ, pixels below this many centimetres are given in micrometres. */
  private static final double MICROSCOPIC = 0.001;

  private static final double MICRONS_PER_CM = 1e4;

  private Resolution() {}

  /** Sets the size. A unit that {@code calibration} already has overrules the field's. */
  static void read(Directory tags, Calibration calibration) throws IOException {
    double width = tags.reciprocal(Tag.X_RESOLUTION);
    double height = tags.reciprocal(Tag.Y_RESOLUTION);
    if (width == 0 || height == 0) {
      return;
    }
    double scale = 1;
    int unit = tags.code(Tag.RESOLUTION_UNIT, 1);
    if (calibration.getUnit().equals("pixel")) {
      if (unit == Tag.CENTIMETRE) {
        scale = width <= MICROSCOPIC ? MICRONS_PER_CM : 1;
        calibration.setUnit(scale == 1 ? "cm" : "um");
      } else if (unit == Tag.INCH && width != SCREEN_INCH) {
        calibration.setUnit("inch");
      } else {
        return;
      }
    }
    int orientation = tags.code(Tag.ORIENTATION, 1);
    boolean sideways = orientation >= Picture.FIRST_SIDEWAYS;
    calibration.pixelWidth = scale * (sideways ? height : width);
    calibration.pixelHeight = scale * (sideways ? width : height);
  }

  static void write(Calibration calibration, Fields fields) {
    if (calibration.scaled()) {
      fields.fraction(Tag.X_RESOLUTION, reciprocal(calibration.pixelWidth));
      fields.fraction(Tag.Y_RESOLUTION, reciprocal(calibration.pixelHeight));
      fields.shorts(
          Tag.RESOLUTION_UNIT,
          switch (calibration.getUnit()) {
            case "inch" -> Tag.INCH;
            case "cm" -> Tag.CENTIMETRE;
            default -> 1;
          });
    }
  }

  /**
   * A fraction with a power of ten on one side, so that 0.2 µm and 300 dpi both come back exact.
   */
  private static long[] reciprocal(double size) {
    double resolution = 1 / size;
    boolean byResolution =
        resolution > 1000 || Math.abs(resolution - Math.rint(resolution)) < 1e-9 * resolution;
    double value = byResolution ? resolution : size;
    long power = 1_000_000_000;
    while (power > 1 && value * power > Integer.MAX_VALUE) {
      power /= 10;
    }
    long scaled = Math.max(1, Math.min(Integer.MAX_VALUE, Math.round(value * power)));
    return byResolution ? new long[] {scaled, power} : new long[] {power, scaled};
  }
}
