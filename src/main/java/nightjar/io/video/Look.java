package nightjar.io.video;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.process.LUT;
import java.awt.Color;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.stream.IntStream;
import nightjar.adapter.Colours;

/**
 * An image's channels as one picture. Colour pictures keep their values, and so does plain grey
 * where the video is lossless; anything else is drawn as ImageJ displays it.
 */
final class Look {
  private static final int ENTRIES = 256;
  private static final int OPAQUE = 0xff000000;

  private final LUT[] luts;
  private final int[] shown;
  private final Pixels pixels;
  private final boolean drawn;

  Look(ImagePlus image, boolean lossless) {

    int depth = image.getBitDepth();
    boolean photograph = Colours.isPhotograph(image);
    int lit =
        photograph ? 3 : hasAlpha(image) && image.getNChannels() == 2 ? 1 : image.getNChannels();
    luts =
        IntStream.range(0, depth == 24 ? 0 : lit)
            .mapToObj(c -> lut(image, c, photograph))
            .toArray(LUT[]::new);
    shown = IntStream.range(0, luts.length).filter(c -> photograph || isShown(image, c)).toArray();
    boolean grey = lossless && luts.length == 1 && isGrey(luts[0]);
    drawn = depth == Float.SIZE || !(depth == 24 || photograph || grey);
    pixels = drawn ? Pixels.RGB24 : Pixels.of(!grey, depth == Short.SIZE);
  }

  static boolean hasAlpha(ImagePlus image) {
    return Colours.isMarked(image, Colours.ALPHA);
  }

  Pixels pixels() {
    return pixels;
  }

  /** Whether the picture is what the display shows, and not the image's values. */
  boolean isDrawn() {
    return drawn;
  }

  /** One frame's picture, which may share the channels' arrays. */
  Object[] of(Object[] channels) {
    if (!drawn && !(pixels == Pixels.RGB24 && luts.length > 0)) {
      return Arrays.copyOf(channels, pixels.channels());
    }
    int[] picture = new int[Array.getLength(channels[0])];
    Arrays.fill(picture, OPAQUE);
    for (int c : shown) {
      draw(channels[c], luts[c], picture);
    }
    return new Object[] {picture};
  }

  private void draw(Object plane, LUT lut, int[] picture) {
    int[] colours = new int[ENTRIES];
    lut.getRGBs(colours);
    double scale = (ENTRIES - 1) / (lut.max - lut.min);
    for (int i = 0; i < picture.length; i++) {
      double value =
          plane instanceof byte[] bytes
              ? bytes[i] & 0xff
              : plane instanceof short[] shorts ? shorts[i] & 0xffff : ((float[]) plane)[i];
      int entry = Math.max(0, Math.min(ENTRIES - 1, (int) ((value - lut.min) * scale + 0.5)));
      picture[i] = added(picture[i], colours[entry]);
    }
  }

  private static int added(int a, int b) {
    int sum = OPAQUE;
    for (int mask = 0xff; mask != OPAQUE; mask <<= Byte.SIZE) {
      sum |= Math.min(mask, (a & mask) + (b & mask));
    }
    return sum;
  }

  private static LUT lut(ImagePlus image, int channel, boolean photograph) {
    LUT lut = Colours.lut(image, channel);
    if (photograph) {
      LUT primary = LUT.createLutFromColor(new Color(0xff0000 >> (Byte.SIZE * channel)));
      boolean bytes = image.getBitDepth() == Byte.SIZE;
      primary.min = bytes ? 0 : lut.min;
      primary.max = bytes ? ENTRIES - 1 : lut.max;
      return primary;
    }
    return lut;
  }

  private static boolean isShown(ImagePlus image, int channel) {
    return !(image instanceof CompositeImage composite)
        || composite.getMode() != CompositeImage.COMPOSITE
        || channel >= composite.getActiveChannels().length
        || composite.getActiveChannels()[channel];
  }

  private static boolean isGrey(LUT lut) {
    return IntStream.range(0, ENTRIES).allMatch(i -> (lut.getRGB(i) & ~OPAQUE) == i * 0x010101);
  }
}
