package nightjar.io.picture;

import ij.process.ImageProcessor;
import java.awt.color.CMMException;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.ColorConvertOp;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.util.ArrayList;
import java.util.List;
import nightjar.compute.Stopping;

/** Cyan, magenta, yellow and black as red, green and blue. */
public final class Inks {
  /** For {@link Marks#addChange}. */
  public static final String CHANGE = "The input's CMYK was converted to RGB.";

  private Inks() {}

  /**
   * Converts 8- or 16-bit amounts of ink in place: to sRGB if there is a usable CMYK profile, and
   * otherwise as ideal inks. Bands after the fourth follow the three colours.
   */
  public static List<ImageProcessor> toRgb(List<ImageProcessor> bands, byte[] profile) {
    if (!Profiles.isFor("CMYK", profile) || !throughProfile(bands, profile)) {
      ImageProcessor black = bands.get(3);
      int most = (1 << black.getBitDepth()) - 1;
      for (ImageProcessor band : bands.subList(0, 3)) {
        for (int i = 0; i < band.getPixelCount(); i++) {
          band.set(
              i, (int) ((((long) most - band.get(i)) * (most - black.get(i)) + most / 2) / most));
        }
      }
    }
    List<ImageProcessor> rest = new ArrayList<>(bands);
    rest.remove(3);
    return rest;
  }

  private static boolean throughProfile(List<ImageProcessor> bands, byte[] profile) {
    int width = bands.get(0).getWidth();
    int type =
        bands.get(0).getBitDepth() == Byte.SIZE ? DataBuffer.TYPE_BYTE : DataBuffer.TYPE_USHORT;
    WritableRaster inks = Raster.createInterleavedRaster(type, width, 1, 4, null);
    WritableRaster light = Raster.createInterleavedRaster(type, width, 1, 3, null);
    ColorConvertOp conversion;
    try {
      ICC_Profile[] ends = {
        ICC_Profile.getInstance(profile), ICC_Profile.getInstance(ColorSpace.CS_sRGB)
      };
      conversion = new ColorConvertOp(ends, null);
      conversion.filter(inks, light);
    } catch (IllegalArgumentException | CMMException e) {
      return false;
    }
    int[] row = new int[width];
    for (int y = 0; y < bands.get(0).getHeight(); y++) {
      Stopping.check();
      for (int c = 0; c < 4; c++) {
        bands.get(c).getRow(0, y, row, width);
        inks.setSamples(0, 0, width, 1, c, row);
      }
      conversion.filter(inks, light);
      for (int c = 0; c < 3; c++) {
        bands.get(c).putRow(0, y, light.getSamples(0, 0, width, 1, c, row), width);
      }
    }
    return true;
  }
}
