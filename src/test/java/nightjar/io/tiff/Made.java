package nightjar.io.tiff;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/** Small TIFFs with whatever fields a test wants. */
final class Made {
  static final int WIDTH = 4;
  static final int HEIGHT = 3;

  private Made() {}

  /**
   * 8-bit pages filled with their own numbers. {@code change} gets each page's fields and number.
   */
  static byte[] tiff(int pages, ObjIntConsumer<Fields> change) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(Fields.header(false));
    for (int page = 0; page < pages; page++) {
      Fields fields = new Fields(false);
      fields.longs(Tag.WIDTH, WIDTH);
      fields.longs(Tag.HEIGHT, HEIGHT);
      fields.shorts(Tag.BITS, 8);
      fields.offsets(Tag.STRIP_BYTES, WIDTH * HEIGHT);
      fields.offsets(Tag.STRIP_OFFSETS, 0);
      change.accept(fields, page);
      int samples = out.size() + fields.length();
      fields.offsets(Tag.STRIP_OFFSETS, samples);
      out.writeBytes(fields.encode(out.size(), page + 1 < pages ? samples + WIDTH * HEIGHT : 0));
      byte[] pixels = new byte[WIDTH * HEIGHT];
      Arrays.fill(pixels, (byte) page);
      out.writeBytes(pixels);
    }
    return out.toByteArray();
  }

  static byte[] described(int pages, String description) {
    return tiff(
        pages,
        (fields, page) -> {
          if (page == 0) {
            fields.text(Tag.DESCRIPTION, description);
          }
        });
  }
}
