package nightjar.adapter;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.io.FileInfo;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.Color;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import nightjar.image.Traits;

/** What an ImagePlus's look-up tables and properties say of its channels. */
public final class Colours {
  /** Set to "true" on an image whose first three channels are one colour picture. */
  public static final String PHOTOGRAPH = "nightjar.photograph";

  /** Set to "true" on an image whose last channel, or an RGB image's top byte, is opacity. */
  public static final String ALPHA = "nightjar.alpha";

  /** Set to "true" on a stack whose file says that its slices are not moments in time. */
  public static final String DEPTH = "nightjar.depth";

  /** Red, green, blue, and alpha, which is not light. */
  public static final List<Color> BANDS = List.of(Color.RED, Color.GREEN, Color.BLUE, Color.BLACK);

  private static final double SIGNED_ZERO = 32768;
  private static final int ENTRIES = 256;

  private Colours() {}

  /** Whether an image carries one of the marks above. */
  public static boolean isMarked(ImagePlus image, String mark) {
    return "true".equals(image.getProp(mark));
  }

  /** Whether an image is a colour picture in three separate channels. */
  public static boolean isPhotograph(ImagePlus image) {
    FileInfo file = image.getOriginalFileInfo();
    boolean colourFile =
        file != null && (file.fileType == FileInfo.RGB48 || file.fileType == FileInfo.RGB48_PLANAR);
    return (colourFile || isMarked(image, PHOTOGRAPH)) && litChannels(image) == 3;
  }

  /** Whether the values are places in a palette, not amounts of light shown through a LUT. */
  public static boolean isIndexed(ImagePlus image) {
    if (image.getBitDepth() != Byte.SIZE || image.isComposite()) {
      return false;
    }
    ImageProcessor processor = image.getProcessor();
    return processor.isColorLut()
        ? image.getType() == ImagePlus.COLOR_256 || !processor.isPseudoColorLut()
        : !isOrdered(processor.getLut());
  }

  /** One channel's look-up table, counted from 0, as a copy. */
  public static LUT lut(ImagePlus image, int channel) {
    return image instanceof CompositeImage composite
        ? (LUT) composite.getChannelLut(channel + 1).clone()
        : image.getProcessor().getLut();
  }

  /** Separate channels of red, green and blue, and perhaps alpha, shown as one picture. */
  public static ImagePlus photograph(ImagePlus plain, double white) {
    CompositeImage image = new CompositeImage(plain, CompositeImage.COMPOSITE);
    LUT[] luts = new LUT[plain.getNChannels()];
    for (int c = 0; c < luts.length; c++) {
      luts[c] = LUT.createLutFromColor(BANDS.get(c % BANDS.size()));
      luts[c].max = white;
    }
    image.setLuts(luts);
    image.setOpenAsHyperStack(true);
    image.setProp(PHOTOGRAPH, "true");
    return image;
  }

  static Traits traits(ImagePlus image) {
    Set<Integer> inverted = new HashSet<>();
    for (int c = 0; image.getBitDepth() != 24 && c < image.getNChannels(); c++) {
      LUT lut = lut(image, c);
      if (brightness(lut, 0) > brightness(lut, ENTRIES - 1) && isOrdered(lut)) {
        inverted.add(c);
      }
    }
    double zero = image.getCalibration().isSigned16Bit() ? SIGNED_ZERO : 0;
    return new Traits(
        isPhotograph(image), litChannels(image) < image.getNChannels(), inverted, zero);
  }

  /** Indexed samples as the opaque colours that they show. */
  static int[] expand(byte[] indices, LUT palette) {
    int[] pixels = new int[indices.length];
    int[] colours = new int[ENTRIES];
    palette.getRGBs(colours);
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = 0xff000000 | colours[indices[i] & 0xff];
    }
    return pixels;
  }

  /** A mark outlives Split Channels and the like, so it counts only where it can still be true. */
  private static int litChannels(ImagePlus image) {
    int channels = image.getNChannels();
    boolean alpha = isMarked(image, ALPHA) && channels == (isMarked(image, PHOTOGRAPH) ? 4 : 2);
    return alpha ? channels - 1 : channels;
  }

  /** Whether a table only ever gets brighter, or only darker. */
  private static boolean isOrdered(LUT lut) {
    int travelled = 0;
    for (int i = 1; i < ENTRIES; i++) {
      travelled += Math.abs(brightness(lut, i) - brightness(lut, i - 1));
    }
    return travelled == Math.abs(brightness(lut, ENTRIES - 1) - brightness(lut, 0));
  }

  private static int brightness(LUT lut, int entry) {
    return lut.getRed(entry) + lut.getGreen(entry) + lut.getBlue(entry);
  }
}
