package nightjar.io.picture;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.Color;
import java.util.List;
import nightjar.adapter.Colours;

/**
 * One decoded picture or page, as ImageJ's planes.
 *
 * @param planes one for each band, except that 8-bit colour and its alpha are packed into one
 * @param colour the first three bands are red, green and blue
 * @param alpha the last band is opacity
 */
public record Picture(List<ImageProcessor> planes, boolean colour, boolean alpha) {
  /** The bit depth by which ImageJ means packed colour. */
  public static final int PACKED = 24;

  /** EXIF's orientations from this one on exchange width and height. */
  public static final int FIRST_SIDEWAYS = 5;

  /** A picture of separate bands. */
  public static Picture of(List<ImageProcessor> bands, boolean colour, boolean alpha) {
    ImageProcessor first = bands.get(0);
    if (!colour || first.getBitDepth() != Byte.SIZE) {
      return new Picture(bands, colour, alpha);
    }
    byte[] red = (byte[]) first.getPixels();
    byte[] green = (byte[]) bands.get(1).getPixels();
    byte[] blue = (byte[]) bands.get(2).getPixels();
    byte[] opacity = (byte[]) bands.get(bands.size() - 1).getPixels();
    int opaque = alpha ? 0 : 0xff000000;
    int[] pixels = new int[red.length];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] =
          opaque
              | opacity[i] << 24
              | (red[i] & 0xff) << 16
              | (green[i] & 0xff) << 8
              | (blue[i] & 0xff);
    }
    return packed(new ColorProcessor(first.getWidth(), first.getHeight(), pixels), alpha);
  }

  public static Picture packed(ColorProcessor pixels, boolean alpha) {
    return new Picture(List.of(pixels), true, alpha);
  }

  /** Whether an image is one grey or colour picture, with or without alpha. */
  public static boolean isOne(ImagePlus image) {
    return image.getStackSize() == 1
        || (image.getStackSize() == image.getNChannels()
            && (isGreyWithAlpha(image) || Colours.isPhotograph(image)));
  }

  public static boolean isGreyWithAlpha(ImagePlus image) {
    return image.getNChannels() == 2
        && image.getBitDepth() != PACKED
        && Colours.isMarked(image, Colours.ALPHA);
  }

  /**
   * The picture as it is meant to be seen, for an EXIF orientation from 1 to 8. It may be reused.
   */
  public Picture upright(int orientation) {
    return new Picture(
        planes.stream().map(plane -> upright(plane, orientation)).toList(), colour, alpha);
  }

  private static ImageProcessor upright(ImageProcessor plane, int orientation) {
    if (orientation == 2 || orientation == 3 || orientation == 7) {
      plane.flipHorizontal();
    }
    if (orientation == 3 || orientation == 4 || orientation == 5) {
      plane.flipVertical();
    }
    return switch (orientation) {
      case 5, 6, 7 -> plane.rotateRight();
      case 8 -> plane.rotateLeft();
      default -> plane;
    };
  }

  /** This picture alone. */
  public ImagePlus toImage() {
    return toImage(toStack(), planes.size(), 1, 1);
  }

  public ImageStack toStack() {
    ImageStack stack = new ImageStack(planes.get(0).getWidth(), planes.get(0).getHeight());
    planes.forEach(plane -> stack.addSlice(null, plane.getPixels()));
    return stack;
  }

  /** An image whose stack holds pictures like this one. */
  public ImagePlus toImage(ImageStack stack, int channels, int slices, int frames) {
    ImagePlus image = new ImagePlus("", stack);
    image.setDimensions(channels, slices, frames);
    boolean packed = image.getBitDepth() == PACKED;
    if (channels > 1 && !packed) {
      image = composite(image);
    }
    image.setOpenAsHyperStack(channels > 1 || (slices > 1 && frames > 1));
    if (colour && !packed) {
      image.setProp(Colours.PHOTOGRAPH, "true");
    }
    if (alpha) {
      image.setProp(Colours.ALPHA, "true");
    }
    return image;
  }

  private CompositeImage composite(ImagePlus plain) {
    boolean grey = alpha && !colour;
    CompositeImage image =
        new CompositeImage(plain, grey ? CompositeImage.GRAYSCALE : CompositeImage.COMPOSITE);
    if (colour || alpha) {
      List<Color> colours = colour ? Colours.BANDS : List.of(Color.WHITE, Color.WHITE);
      for (int c = 0; c < image.getNChannels(); c++) {
        LUT lut = LUT.createLutFromColor(colours.get(c % planes.size()));
        lut.max = plain.getBitDepth() == Float.SIZE ? 1 : (1 << plain.getBitDepth()) - 1;
        image.setChannelLut(lut, c + 1);
      }
    }
    return image;
  }
}
