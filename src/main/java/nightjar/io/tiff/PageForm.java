package nightjar.io.tiff;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import nightjar.adapter.Colours;
import nightjar.compute.Stopping;
import nightjar.io.picture.Marks;
import nightjar.io.picture.Picture;

/** How an image's planes become pages: colour and alpha share a page, and stains do not. */
final class PageForm {
  private static final int[] SHIFTS = {16, 8, 0, 24};
  private static final int PIECE_PIXELS = 1 << 14;

  private final ImagePlus image;
  private final boolean colour;
  private final boolean alpha;

  private final boolean signed;
  private final int samples;
  private final int bits;

  PageForm(ImagePlus image, boolean ome) {
    this.image = image;
    boolean packed = image.getBitDepth() == Picture.PACKED;
    bits = packed ? Byte.SIZE : image.getBitDepth();
    signed = image.getCalibration().isSigned16Bit();
    colour = packed || (Colours.isPhotograph(image) && (ome || sharesAPage(image)));
    alpha = colour ? hasColourAlpha(image) : Picture.isGreyWithAlpha(image);
    samples = (colour ? 3 : 1) + (alpha ? 1 : 0);
  }

  /** ImageJ would pack three 8-bit channels, and cannot open floats that share a page. */
  private static boolean sharesAPage(ImagePlus image) {
    return image.getBitDepth() == Short.SIZE
        ? !image.getCalibration().isSigned16Bit()
        : image.getBitDepth() == Float.SIZE && Colours.isMarked(image, Marks.FLOAT_COLOUR);
  }

  private static boolean hasColourAlpha(ImagePlus image) {
    return image.getBitDepth() == Picture.PACKED
        ? Colours.isMarked(image, Colours.ALPHA)
        : image.getNChannels() == 4;
  }

  boolean isColour() {
    return colour;
  }

  int samples() {
    return samples;
  }

  /** How many of the image's planes make a page. */
  int planes() {
    return image.getBitDepth() == Picture.PACKED ? 1 : samples;
  }

  /** Whether ImageJ's own reader gets such pages right. */
  boolean suitsImageJ() {
    boolean deepAlpha = alpha && bits == Short.SIZE && image.getStackSize() > samples;
    return samples == 1 || (colour && bits < Float.SIZE && !deepAlpha);
  }

  long bytes() {
    return (long) image.getWidth() * image.getHeight() * samples * bits / Byte.SIZE;
  }

  /** The samples' type as OME names it. */
  String typeName() {
    return bits == Float.SIZE ? "float" : (signed ? "int" : "uint") + bits;
  }

  /** The fields that every page has, but for its place. */
  Fields fields(boolean big) {
    Fields fields = new Fields(big);
    fields.longs(Tag.WIDTH, image.getWidth());
    fields.longs(Tag.HEIGHT, image.getHeight());
    fields.shorts(Tag.BITS, repeated(bits));
    fields.shorts(Tag.COMPRESSION, 1);
    fields.shorts(Tag.PHOTOMETRIC, colour ? Tag.RGB : Tag.GREY);
    fields.shorts(Tag.SAMPLES, samples);
    fields.longs(Tag.ROWS_PER_STRIP, image.getHeight());
    fields.offsets(Tag.STRIP_BYTES, bytes());

    if (alpha) {
      fields.shorts(Tag.EXTRA_SAMPLES, Tag.STRAIGHT_ALPHA);
    }
    if (signed || bits == Float.SIZE) {
      fields.shorts(Tag.SAMPLE_FORMAT, repeated(signed ? Tag.SIGNED : Tag.FLOATING));
    }
    if (samples == 1 && !image.isComposite()) {
      addLut(fields);
    }
    Resolution.write(image.getCalibration(), fields);
    fields.offsets(Tag.STRIP_OFFSETS, 0);
    return fields;
  }

  /** Writes the samples of the page that these planes make. */
  void write(List<Object> planes, OutputStream out) throws IOException {
    int pixels = image.getWidth() * image.getHeight();
    int pixelBytes = samples * bits / Byte.SIZE;
    ByteBuffer piece = ByteBuffer.allocate(Math.min(pixels, PIECE_PIXELS) * pixelBytes);
    for (int start = 0; start < pixels; start += PIECE_PIXELS) {
      Stopping.check();
      int count = Math.min(PIECE_PIXELS, pixels - start);
      for (int band = 0; band < samples; band++) {
        put(planes.get(band % planes.size()), start, count, piece, band);
      }
      out.write(piece.array(), 0, count * pixelBytes);
    }
  }

  private void put(Object plane, int start, int count, ByteBuffer piece, int band) {
    if (plane instanceof int[] packed) {
      for (int i = 0; i < count; i++) {
        piece.put(i * samples + band, (byte) (packed[start + i] >> SHIFTS[band]));
      }
    } else if (plane instanceof byte[] bytes) {
      for (int i = 0; i < count; i++) {
        piece.put(i * samples + band, bytes[start + i]);
      }
    } else if (plane instanceof short[] shorts) {
      int sign = signed ? 0x8000 : 0;
      for (int i = 0; i < count; i++) {
        piece.putShort((i * samples + band) * Short.BYTES, (short) (shorts[start + i] ^ sign));
      }
    } else {
      float[] floats = (float[]) plane;
      for (int i = 0; i < count; i++) {
        piece.putFloat((i * samples + band) * Float.BYTES, floats[start + i]);
      }
    }
  }

  /** As ImageJ does: deeper planes keep a map of 256 entries that other programs ignore. */
  private void addLut(Fields fields) {
    ImageProcessor plane = image.getProcessor();
    long[] map = Palette.of(plane.getLut());
    boolean rising = true;
    boolean falling = true;
    for (int i = 0; i < map.length; i++) {
      rising &= map[i] == i % 256 * 257L;
      falling &= map[i] == (255 - i % 256) * 257L;
    }
    if (falling) {
      fields.shorts(Tag.PHOTOMETRIC, Tag.WHITE_IS_ZERO);
    } else if (!rising) {
      fields.shorts(Tag.PHOTOMETRIC, bits == Byte.SIZE ? Tag.INDEXED : Tag.GREY);
      fields.shorts(Tag.PALETTE, map);
    }
  }

  private long[] repeated(long value) {
    long[] values = new long[samples];
    Arrays.fill(values, value);
    return values;
  }
}
