package nightjar.io.tiff;

import ij.process.ImageProcessor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import nightjar.io.picture.Inks;
import nightjar.io.picture.Picture;
import nightjar.io.picture.Rasters;

/** Turns a page's samples into the picture that they mean. */
final class Pages {
  private Pages() {}

  /**
   * Decodes a page, or the one like it that lies {@code shift} bytes further on.
   *
   * @param expanded indices become the colours that they show
   */
  static Picture read(Directory tags, long shift, boolean expanded) throws IOException {
    Kind kind = Kind.of(tags);
    Blocks blocks = new Blocks(tags, kind);
    blocks.requirePresent();
    Picture picture =
        blocks.isReadable() ? meant(blocks.read(shift), kind, tags, expanded) : Delegate.read(tags);
    return picture.upright(kind.orientation());
  }

  private static Picture meant(
      List<ImageProcessor> bands, Kind kind, Directory tags, boolean expanded) throws IOException {
    bands.subList(expanded ? 1 : 0, bands.size()).forEach(band -> scale(band, kind));
    if (expanded) {
      List<ImageProcessor> colours = new ArrayList<>(new Palette(tags).expand(bands.get(0)));
      for (ImageProcessor alpha : bands.subList(1, bands.size())) {
        alpha.setMinAndMax(0, white(alpha));
        colours.add(alpha.convertToByte(true));
      }
      return Picture.of(colours, true, bands.size() > 1);
    }
    // A single band keeps its values, and gets an inverted LUT.
    if (kind.photometric() == Tag.WHITE_IS_ZERO && bands.size() > 1) {
      bands.subList(0, bands.size() - (kind.hasAlpha() ? 1 : 0)).forEach(Pages::invert);
    }
    if (kind.hasAlpha() && kind.extra() == Tag.PREMULTIPLIED) {
      divideByAlpha(bands);
    }
    boolean inks = kind.photometric() == Tag.CMYK;
    return Picture.of(
        inks ? Inks.toRgb(bands, tags.bytes(Tag.PROFILE)) : bands,
        kind.isColour(),
        kind.hasAlpha());
  }

  /**
   * Makes white the plane's white. Deep whole numbers that are no picture's are counts, and stay.
   */
  private static void scale(ImageProcessor band, Kind kind) {
    if (kind.depth() < Float.SIZE) {
      Rasters.stretch(band, kind.bits());
    } else if (kind.format() != Tag.FLOATING && (kind.isColour() || kind.hasAlpha())) {
      int bits = kind.format() == Tag.SIGNED ? kind.bits() - 1 : kind.bits();
      band.multiply(1 / (Math.pow(2, bits) - 1));
    }
  }

  private static float white(ImageProcessor band) {
    return band.getBitDepth() < Float.SIZE ? (1 << band.getBitDepth()) - 1 : 1;
  }

  private static void invert(ImageProcessor band) {
    float white = white(band);
    for (int i = 0; i < band.getPixelCount(); i++) {
      band.setf(i, white - band.getf(i));
    }
  }

  private static void divideByAlpha(List<ImageProcessor> bands) {
    ImageProcessor alpha = bands.get(bands.size() - 1);
    boolean whole = alpha.getBitDepth() < Float.SIZE;
    float opaque = white(alpha);
    for (ImageProcessor band : bands.subList(0, bands.size() - 1)) {
      for (int i = 0; i < band.getPixelCount(); i++) {
        if (alpha.getf(i) > 0) {
          float straight = band.getf(i) * (opaque / alpha.getf(i));
          band.setf(i, whole ? Math.min(opaque, Math.round(straight)) : straight);
        }
      }
    }
  }
}
