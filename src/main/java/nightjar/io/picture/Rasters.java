package nightjar.io.picture;

import ij.ImagePlus;
import ij.process.ByteProcessor;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.util.ArrayList;
import java.util.List;
import nightjar.adapter.Colours;
import nightjar.compute.Stopping;

/**
 * Samples between Java's BufferedImage and ImageJ, as they are stored. Java's own conversions take
 * grey as linear light and apply profiles, and would change them.
 */
public final class Rasters {
  private static final int[] SHIFTS = {16, 8, 0, 24};

  private Rasters() {}

  /** A decoded image of up to 16 bits. {@code profile} matters only to CMYK. */
  public static Picture toPicture(BufferedImage image, byte[] profile) {
    image.coerceData(false);
    ColorModel model = image.getColorModel();
    boolean colour = model.getNumColorComponents() >= 3;
    boolean alpha = model.hasAlpha();
    if (model instanceof IndexColorModel palette && isOpaqueGrey(palette)) {
      return Picture.of(List.of(packed(image).getChannel(1, null)), false, false);
    }
    int bits = model.getComponentSize(0);
    boolean separate = model instanceof ComponentColorModel;
    if (model.getNumColorComponents() == 3 && (bits == Byte.SIZE || !separate)) {
      return Picture.packed(packed(image), alpha);
    }
    List<ImageProcessor> bands = bands(image.getRaster(), bits);
    boolean inks = model.getNumColorComponents() == 4;
    return Picture.of(inks ? Inks.toRgb(bands, profile) : bands, colour, alpha);
  }

  /** Each band of {@code bits} bits, filling an 8- or 16-bit plane. */
  public static List<ImageProcessor> bands(Raster raster, int bits) {
    int width = raster.getWidth();
    int height = raster.getHeight();
    List<ImageProcessor> bands = new ArrayList<>();
    int[] row = new int[width];
    for (int band = 0; band < raster.getNumBands(); band++) {
      ImageProcessor plane =
          bits > Byte.SIZE ? new ShortProcessor(width, height) : new ByteProcessor(width, height);
      for (int y = 0; y < height; y++) {
        Stopping.check();
        raster.getSamples(0, y, width, 1, band, row);
        for (int x = 0; x < width; x++) {
          plane.set(x, y, row[x]);
        }
      }
      stretch(plane, bits);
      bands.add(plane);
    }
    return bands;
  }

  /** Scales samples of fewer bits than their 8- or 16-bit plane has, so that white stays white. */
  public static void stretch(ImageProcessor plane, int bits) {
    if (bits < plane.getBitDepth()) {
      long from = (1L << bits) - 1;
      long to = (1L << plane.getBitDepth()) - 1;
      for (int i = 0; i < plane.getPixelCount(); i++) {
        plane.set(i, (int) ((plane.get(i) * to + from / 2) / from));
      }
    }
  }

  /** One picture at 8 bits with no alpha, or if {@code rich} at up to 16 bits with its alpha. */
  public static BufferedImage toBufferedImage(ImagePlus image, boolean rich) {
    boolean packed = image.getBitDepth() == Picture.PACKED;
    boolean colour = packed || Colours.isPhotograph(image);
    int lit = colour ? 3 : 1;
    boolean alpha =
        rich && Colours.isMarked(image, Colours.ALPHA) && (packed || image.getStackSize() > lit);
    boolean deep = rich && !packed && image.getBitDepth() > Byte.SIZE;
    ColorModel model = model(colour, alpha, deep);
    WritableRaster raster =
        model.createCompatibleWritableRaster(image.getWidth(), image.getHeight());
    for (int band = 0; band < raster.getNumBands(); band++) {
      if (packed) {
        fill(raster, band, ((ColorProcessor) image.getProcessor()).getChannel(band + 1, null));
      } else {
        fill(raster, band, image.getStack().getProcessor(band + 1));
      }
    }
    return new BufferedImage(model, raster, false, null);
  }

  private static ColorModel model(boolean colour, boolean alpha, boolean deep) {
    return new ComponentColorModel(
        ColorSpace.getInstance(colour ? ColorSpace.CS_sRGB : ColorSpace.CS_GRAY),
        alpha,
        false,
        alpha ? Transparency.TRANSLUCENT : Transparency.OPAQUE,
        deep ? DataBuffer.TYPE_USHORT : DataBuffer.TYPE_BYTE);
  }

  /** Scales a plane from its type's range to the band's, as it looks under an inverted LUT. */
  private static void fill(WritableRaster raster, int band, ImageProcessor plane) {
    int most = (1 << raster.getSampleModel().getSampleSize(band)) - 1;
    int depth = plane.getBitDepth();
    float scale = depth == Float.SIZE ? most : (float) most / ((1 << depth) - 1);
    boolean inverted = plane.isInvertedLut();
    int[] row = new int[plane.getWidth()];
    for (int y = 0; y < plane.getHeight(); y++) {
      for (int x = 0; x < row.length; x++) {
        int value = Math.max(0, Math.min(most, Math.round(plane.getf(x, y) * scale)));
        row[x] = inverted ? most - value : value;
      }
      raster.setSamples(0, y, row.length, 1, band, row);
      Stopping.check();
    }
  }

  private static ColorProcessor packed(BufferedImage image) {
    int width = image.getWidth();
    int[] pixels = new int[width * image.getHeight()];
    if (image.getColorModel() instanceof ComponentColorModel) {
      int bands = image.getRaster().getNumBands();
      int[] row = new int[width * bands];
      for (int y = 0; y < image.getHeight(); y++) {
        Stopping.check();
        image.getRaster().getPixels(0, y, width, 1, row);
        for (int x = 0; x < width; x++) {
          int pixel = bands == 3 ? 0xff000000 : 0;
          for (int band = 0; band < bands; band++) {
            pixel |= row[x * bands + band] << SHIFTS[band];
          }
          pixels[y * width + x] = pixel;
        }
      }
    } else {
      image.getRGB(0, 0, width, image.getHeight(), pixels, 0, width);
    }
    return new ColorProcessor(width, image.getHeight(), pixels);
  }

  private static boolean isOpaqueGrey(IndexColorModel palette) {
    for (int i = 0; i < palette.getMapSize(); i++) {
      if (palette.getRGB(i) != (0xff000000 | 0x010101 * palette.getRed(i))) {
        return false;
      }
    }
    return true;
  }
}
