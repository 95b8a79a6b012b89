package nightjar.io.tiff;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.util.Tools;
import java.io.IOException;
import java.io.StringReader;
import java.util.Properties;
import java.util.stream.IntStream;

/** The lines in which ImageJ states axes, calibration and display. Other files have none. */
final class Description {
  private static final int MOST_COEFFICIENTS = 5;

  private final Properties lines = new Properties();

  Description(String text) throws IOException {
    if (text.startsWith("ImageJ")) {
      // A backslash that starts no escape is literal, as in a Windows path.
      lines.load(new StringReader(text.replaceAll("\\\\(?!u\\p{XDigit}{4})", "\\\\\\\\")));
    }
  }

  boolean isPresent() {
    return !lines.isEmpty();
  }

  /** The number of planes that it claims, or 1. */
  int planes() {
    return count("images");
  }

  /**
   * The stated axes for pages of {@code bands} planes each, or a plain stack if they do not fit.
   */
  Arrangement arrange(int pages, int bands) {
    int channels = Math.max(1, count("channels") / bands);
    if ((double) channels * count("slices") * count("frames") != pages) {
      return bands == 1 ? Arrangement.inOrder(1, pages, 1) : Arrangement.inOrder(1, 1, pages);
    }
    Arrangement stated = Arrangement.inOrder(channels, count("slices"), count("frames"));
    return text("order", "").equals("zct") ? stated.withSlicesFirst() : stated;
  }

  /** Sets all but the pixels' width and height, which are fields of their own. */
  void calibrate(ImagePlus image) {
    Calibration calibration = image.getCalibration();
    if (lines.containsKey("unit")) {
      calibration.setUnit(text("unit", ""));
    }
    calibration.setYUnit(lines.getProperty("yunit"));
    calibration.setZUnit(lines.getProperty("zunit"));
    calibration.setTimeUnit(text("tunit", "sec"));
    calibration.pixelDepth = number("spacing", 0) == 0 ? 1 : Math.abs(number("spacing", 0));
    calibration.frameInterval = number("finterval", 0);
    calibration.fps = number("fps", 0);
    calibration.loop = isTrue("loop");
    calibration.xOrigin = number("xorigin", 0);
    calibration.yOrigin = number("yorigin", 0);
    calibration.zOrigin = number("zorigin", 0);
    calibration.setInvertY(isTrue("inverty"));
    calibration.info = lines.getProperty("info");
    if (lines.containsKey("vunit")) {
      calibrateValues(calibration, image.getBitDepth());
    }
  }

  void display(ImagePlus image) {
    if (isTrue("hyperstack")) {
      image.setOpenAsHyperStack(true);
    }
    if (image instanceof CompositeImage composite) {
      if (!text("mode", "composite").equals("composite")) {
        composite.setMode(
            text("mode", "").equals("color") ? CompositeImage.COLOR : CompositeImage.GRAYSCALE);
      }
    } else if (image.getBitDepth() != 24 && number("max", 0) > number("min", 0)) {
      image.getProcessor().setMinAndMax(number("min", 0), number("max", 0));
    }
    if (isTrue("8bitcolor") && image.getBitDepth() == Byte.SIZE) {
      image.setTypeToColor256();
    }
  }

  private void calibrateValues(Calibration calibration, int depth) {
    int function = (int) number("cf", Calibration.NONE);
    double[] coefficients =
        IntStream.range(0, MOST_COEFFICIENTS)
            .takeWhile(i -> lines.containsKey("c" + i))
            .mapToDouble(i -> number("c" + i, 0))
            .toArray();
    boolean fitted =
        function >= Calibration.STRAIGHT_LINE
            && function <= Calibration.EXP_RECOVERY
            && coefficients.length > 1;
    if (depth == Float.SIZE) {
      calibration.setValueUnit(text("vunit", ""));
    } else if (fitted || function == Calibration.UNCALIBRATED_OD) {
      calibration.setFunction(
          function, fitted ? coefficients : null, text("vunit", ""), isTrue("zeroclip"));
    }
  }

  private String text(String key, String absent) {
    return lines.getProperty(key, absent);
  }

  private boolean isTrue(String key) {
    return text(key, "").equals("true");
  }

  private double number(String key, double absent) {
    double number = Tools.parseDouble(text(key, ""), absent);
    return Double.isFinite(number) ? number : absent;
  }

  private int count(String key) {
    return Math.max(1, (int) number(key, 1));
  }
}
