package nightjar.io.tiff;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import nightjar.io.picture.Admission;
import nightjar.io.picture.Damage;
import nightjar.io.picture.Unsupported;

/**
 * A page's size and what its samples mean. The pages of a stack agree in all of it.
 *
 * @param format unsigned, signed or floating, as {@link Tag} numbers them
 * @param extra what the first sample beyond the colours is
 */
record Kind(
    int width,
    int height,
    int samples,
    int bits,
    int format,
    int photometric,
    int extra,
    int orientation) {
  private static final int MOST_SAMPLES = 4096;

  /** YCbCr and the kinds of Lab. */
  private static final List<Integer> CONVERTED = List.of(6, 8, 9, 10);

  static Kind of(Directory tags) throws IOException {
    long width = tags.number(Tag.WIDTH, 0);
    long height = tags.number(Tag.HEIGHT, 0);
    Admission.requireSize(width, height);
    int samples = tags.code(Tag.SAMPLES, 1);
    if (samples < 1 || samples > MOST_SAMPLES) {
      throw Damage.inHeader();
    }
    if (Arrays.stream(tags.numbers(Tag.BITS)).limit(samples).distinct().count() > 1) {
      throw new Unsupported("a TIFF whose channels differ in depth");
    }
    int format = tags.code(Tag.SAMPLE_FORMAT, Tag.UNSIGNED);
    Kind kind =
        new Kind(
            (int) width,
            (int) height,
            samples,
            tags.code(Tag.BITS, 1),
            format == 4 ? Tag.UNSIGNED : format,
            tags.code(Tag.PHOTOMETRIC, samples >= 3 ? Tag.RGB : Tag.GREY),
            tags.code(Tag.EXTRA_SAMPLES, 0),
            tags.code(Tag.ORIENTATION, 1));
    kind.requireKnown();
    return kind;
  }

  /** Whether the samples are YCbCr or Lab. */
  boolean isConverted() {
    return CONVERTED.contains(photometric);
  }

  /** Whether the samples make one colour picture. With more than one to spare they are stains. */
  boolean isColour() {
    return colours() > 1 && samples <= colours() + 1;
  }

  boolean hasAlpha() {
    return samples == colours() + 1 && (colours() > 1 || extra != 0);
  }

  /** The depth of the ImageJ plane that holds a sample. */
  int depth() {
    if (format == Tag.FLOATING || bits > Short.SIZE) {
      return Float.SIZE;
    }
    return bits > Byte.SIZE ? Short.SIZE : Byte.SIZE;
  }

  /** What a decoded pixel takes at most. */
  long bytesPerPixel() {
    return (long) depth()
        / Byte.SIZE
        * Math.max(samples, colours() > 1 || photometric == Tag.INDEXED ? 4 : 1);
  }

  private int colours() {
    if (photometric == Tag.CMYK) {
      return 4;
    }
    return (photometric == Tag.RGB || isConverted()) && samples >= 3 ? 3 : 1;
  }

  private void requireKnown() throws Unsupported {
    boolean known =
        switch (format) {
          case Tag.UNSIGNED -> (bits >= 1 && bits <= Integer.SIZE) || bits == Long.SIZE;
          case Tag.SIGNED -> List.of(8, 16, 32, 64).contains(bits);
          case Tag.FLOATING -> List.of(16, 32, 64).contains(bits);
          default -> false;
        };
    if (!known) {
      throw new Unsupported("a TIFF with " + bits + "-bit samples of format " + format);
    }
    if (!hasKnownColours()) {
      throw new Unsupported(
          "a TIFF with sensor data or an unusual colour model (" + photometric + ")");
    }
  }

  private boolean hasKnownColours() {
    boolean whole = format == Tag.UNSIGNED && bits <= Short.SIZE;
    return switch (photometric) {
      case Tag.WHITE_IS_ZERO, Tag.GREY, Tag.RGB -> true;
      case Tag.INDEXED -> whole && samples <= 2;
      case Tag.CMYK -> whole && isColour() && samples >= 4;
      default -> isConverted() && bits <= Short.SIZE;
    };
  }
}
