package nightjar.io.tiff;

import ij.gui.Overlay;
import ij.gui.Roi;
import ij.io.RoiDecoder;
import ij.io.RoiEncoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import nightjar.io.picture.Damage;
import org.jspecify.annotations.Nullable;

/** The selections of an overlay, in ImageJ's encoding. */
final class Selections {
  /** A text's header follows the common one: size, style, and the lengths of its font and words. */
  private static final int FONT_LENGTH = RoiDecoder.COORDINATES + 8;

  private static final int TEXT_LENGTH = FONT_LENGTH + 4;

  /** The types that have no list of points: rectangle, oval and line. */
  private static final List<Integer> POINTLESS = List.of(1, 2, 3);

  private Selections() {}

  static List<byte[]> encode(Overlay original) {
    Overlay overlay = original.duplicate();
    overlay.forEach(roi -> roi.setPrototypeOverlay(overlay));
    return Arrays.stream(overlay.toArray()).map(RoiEncoder::saveAsByteArray).toList();
  }

  static @Nullable Overlay decode(List<ByteBuffer> entries) throws IOException {
    Overlay overlay = null;
    for (ByteBuffer entry : entries) {
      byte[] bytes = new byte[entry.limit()];
      entry.get(0, bytes);
      requireLengths(ByteBuffer.wrap(bytes));
      Roi roi = RoiDecoder.openFromByteArray(bytes);
      if (roi != null) {
        overlay = overlay == null ? roi.getPrototypeOverlay().create() : overlay;
        overlay.add(roi);
      }
    }
    return overlay;
  }

  /** ImageJ makes room for whatever a selection claims to hold. */
  private static void requireLengths(ByteBuffer roi) throws IOException {
    List<Integer> places = new ArrayList<>(List.of(RoiDecoder.SHAPE_ROI_SIZE));
    if (roi.getShort(RoiDecoder.N_COORDINATES) == 0
        && !POINTLESS.contains((int) roi.get(RoiDecoder.TYPE))) {
      places.add(RoiDecoder.SIZE);
    }
    int subtype = roi.getShort(RoiDecoder.SUBTYPE);
    if (subtype == RoiDecoder.TEXT) {
      places.addAll(List.of(FONT_LENGTH, TEXT_LENGTH));
    }
    int second = roi.getInt(RoiDecoder.HEADER2_OFFSET);
    if (second > 0) {
      IntStream.of(RoiDecoder.NAME_LENGTH, RoiDecoder.ROI_PROPS_LENGTH, RoiDecoder.IMAGE_SIZE)
          .filter(place -> place <= roi.limit() - Integer.BYTES - second)
          .forEach(place -> places.add(second + place));
    }
    if (places.stream().anyMatch(place -> roi.getInt(place) > roi.limit())) {
      throw Damage.inHeader();
    }
    if (subtype == RoiDecoder.IMAGE) {
      requirePicture(roi.slice(RoiDecoder.COORDINATES, roi.getInt(second + RoiDecoder.IMAGE_SIZE)));
    }
  }

  /** A picture in an overlay is a whole TIFF of one uncompressed page. */
  private static void requirePicture(ByteBuffer tiff) throws IOException {
    try (Source source = Source.of(tiff)) {
      Directory tags = new Directory(source, source.firstDirectory());
      tags.requireWhole();
      Blocks blocks = new Blocks(tags, Kind.of(tags));
      blocks.requirePresent();
      boolean stack =
          tags.next() != 0
              || new Description(String.join("\n", tags.texts(Tag.DESCRIPTION))).planes() > 1;
      if (stack
          || blocks.repeatingBytes() == 0
          || Arrays.stream(tags.numbers(Tag.IMAGEJ_LENGTHS)).sum() > source.size()) {
        throw Damage.inHeader();
      }
    }
  }
}
