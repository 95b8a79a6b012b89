package nightjar.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import nightjar.compute.Refusal;
import org.jspecify.annotations.Nullable;

/** Refuses the kinds of TIFF that ImageJ cannot read, most of which it misreads without a word. */
final class TiffKinds {
  /** None, LZW, deflate, PackBits, and deflate's old number. */
  private static final Set<Integer> COMPRESSIONS = Set.of(1, 5, 8, 32773, 32946);

  private static final Pattern OME_IMAGE = Pattern.compile("<(\\w+:)?Image[ >]");
  private static final Pattern OME_AXIS = Pattern.compile("\\bSize([CZT])=\"(?!1\")");

  private TiffKinds() {}

  /** Judges a file by the tags of its first page. */
  static void requireReadable(Path file) throws IOException {
    TIFFDirectory tags = firstPage(file);
    int samples = tag(tags, BaselineTIFFTagSet.TAG_SAMPLES_PER_PIXEL, 1);
    int bits = tag(tags, BaselineTIFFTagSet.TAG_BITS_PER_SAMPLE, 1);
    int compression = tag(tags, BaselineTIFFTagSet.TAG_COMPRESSION, 1);
    boolean floats = tag(tags, BaselineTIFFTagSet.TAG_SAMPLE_FORMAT, 1) == 3;
    boolean planar = tag(tags, BaselineTIFFTagSet.TAG_PLANAR_CONFIGURATION, 1) == 2;
    Map<String, Boolean> traits = new LinkedHashMap<>();
    traits.put("tiles", tags.containsTIFFField(BaselineTIFFTagSet.TAG_TILE_WIDTH));
    traits.put("JPEG or fax compression", !COMPRESSIONS.contains(compression));
    traits.put(
        "CMYK, YCbCr or Lab colour",
        tag(tags, BaselineTIFFTagSet.TAG_PHOTOMETRIC_INTERPRETATION, 1) > 3);
    traits.put("alpha or extra samples", samples != 1 && samples != 3);
    traits.put("a floating-point predictor", tag(tags, BaselineTIFFTagSet.TAG_PREDICTOR, 1) == 3);
    traits.put("32-bit integers", bits > Short.SIZE && !floats);
    traits.put(
        "deep colour that is compressed or floating-point",
        samples == 3 && bits > Byte.SIZE && (floats || compression != 1));
    traits.put("compressed colour planes", samples == 3 && planar && compression != 1);
    traits.forEach(TiffKinds::refuseIf);
  }

  /** ImageJ reads an OME-TIFF's planes as one plain stack, which would mix stains and positions. */
  static void requireOneAxis(@Nullable String description, int planes) {
    if (planes > 1 && description != null && description.contains("<OME")) {
      refuseIf("several OME positions", OME_IMAGE.matcher(description).results().count() > 1);
      refuseIf(
          "OME channels or depth",
          OME_AXIS.matcher(description).results().anyMatch(axis -> !axis.group(1).equals("T")));
    }
  }

  static void refuseIf(String trait, boolean present) {
    if (present) {
      throw new Refusal(
          "This version cannot read a TIFF with "
              + trait
              + ". Import it in Fiji with Bio-Formats.");
    }
  }

  private static TIFFDirectory firstPage(Path file) throws IOException {
    ImageReader reader = ImageIO.getImageReadersByFormatName("tiff").next();
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      reader.setInput(in, true, true);
      return TIFFDirectory.createFromMetadata(reader.getImageMetadata(0));
    } finally {
      reader.dispose();
    }
  }

  private static int tag(TIFFDirectory tags, int number, int absent) {
    TIFFField field = tags.getTIFFField(number);
    return field == null ? absent : field.getAsInt(0);
  }
}
