package nightjar.io.tiff;

import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import nightjar.io.picture.Damage;

/** A page's colour map, at 8 bits. */
final class Palette {
  private static final int LUT_ENTRIES = 256;

  /** All reds, then all greens, then all blues. */
  private final byte[] colours;

  private final int entries;

  Palette(Directory tags) throws IOException {
    long[] map = tags.numbers(Tag.PALETTE);
    entries = map.length / 3;
    if (entries == 0) {
      throw Damage.inHeader();
    }
    // Entries should have 16 bits, but some writers fill only one of the two bytes.
    long used = Arrays.stream(map).reduce(0, (a, b) -> a | b);
    double scale = used < 256 ? 1 : used % 256 == 0 ? 256 : 257;
    colours = new byte[map.length];
    for (int i = 0; i < map.length; i++) {
      colours[i] = (byte) Math.round(map[i] / scale);
    }
  }

  /** The field's values for a LUT. */
  static long[] of(LUT lut) {
    byte[] bytes = lut.getBytes();
    long[] map = new long[bytes.length];
    Arrays.setAll(map, i -> (bytes[i] & 0xff) * 257L);
    return map;
  }

  /** Whether it is a ramp, so that the indices are amounts of light. */
  boolean isRamp() {
    boolean rising = true;
    boolean falling = true;
    for (int i = 1; i < 3 * entries; i++) {
      int step = i % entries == 0 ? 0 : (colours[i] & 0xff) - (colours[i - 1] & 0xff);
      rising &= step >= 0;
      falling &= step <= 0;
    }
    return rising || falling;
  }

  boolean isSameAs(Palette other) {
    return Arrays.equals(colours, other.colours);
  }

  LUT toLut() {
    byte[][] table = new byte[3][LUT_ENTRIES];
    for (int i = 0; i < 3 * LUT_ENTRIES; i++) {
      table[i / LUT_ENTRIES][i % LUT_ENTRIES] =
          colours[
              i / LUT_ENTRIES * entries
                  + (int) ((long) (i % LUT_ENTRIES) * (entries - 1) / (LUT_ENTRIES - 1))];
    }
    return new LUT(table[0], table[1], table[2]);
  }

  /** The red, green and blue that a plane of indices shows. */
  List<ImageProcessor> expand(ImageProcessor indices) {
    List<ImageProcessor> bands = new ArrayList<>();
    for (int c = 0; c < 3; c++) {
      byte[] band = new byte[indices.getPixelCount()];
      for (int i = 0; i < band.length; i++) {
        band[i] = colours[c * entries + Math.min(entries - 1, indices.get(i))];
      }
      bands.add(new ByteProcessor(indices.getWidth(), indices.getHeight(), band));
    }
    return bands;
  }
}
