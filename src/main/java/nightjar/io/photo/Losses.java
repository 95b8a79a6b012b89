package nightjar.io.photo;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.function.Consumer;
import nightjar.adapter.Colours;
import nightjar.io.picture.Picture;

/** What an image loses in any format but TIFF. */
final class Losses {
  private Losses() {}

  /** Tells of them for a format of 8 bits, or if {@code rich}, of 16 bits and alpha. */
  static void tell(ImagePlus image, boolean rich, Consumer<String> losses) {
    int depth = image.getBitDepth();
    int most = rich ? Short.SIZE : Byte.SIZE;
    if (depth != Picture.PACKED && depth > most) {
      losses.accept("holds " + most + " of the image's " + depth + " bits. A tif keeps all.");
    }
    if (depth != Picture.PACKED && image.getStackSize() == 1 && image.getProcessor().isColorLut()) {
      losses.accept("is written in grey, without the LUT. A tif keeps it.");
    }
    if (Colours.isMarked(image, Colours.ALPHA) && !rich) {
      losses.accept("holds no transparency. A png or tif keeps it.");
    }
    Calibration calibration = image.getCalibration();
    // A size in inches is a printer's resolution, not a measurement.
    if (calibration.scaled() && !calibration.getUnit().equals("inch")) {
      losses.accept("is written without the pixel size. A tif keeps it.");
    }
  }
}
