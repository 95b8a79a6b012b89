package nightjar.io.tiff;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.SortedMap;
import java.util.TreeMap;

/** A directory to write, big-endian as ImageJ's are: it misreads text in the other order. */
final class Fields {
  private static final int BYTE = 1;
  private static final int ASCII = 2;
  private static final int SHORT = 3;
  private static final int LONG = 4;
  private static final int RATIONAL = 5;
  private static final int UNDEFINED = 7;
  private static final int LONG8 = 16;

  private final boolean big;
  private final SortedMap<Integer, Field> fields = new TreeMap<>();

  private record Field(int type, int count, ByteBuffer values) {}

  Fields(boolean big) {
    this.big = big;
  }

  /** The file's first bytes, after which the first directory must follow. */
  static byte[] header(boolean big) {
    return big
        ? ByteBuffer.allocate(16).putInt(0x4d4d002b).putInt(0x00080000).putLong(16).array()
        : ByteBuffer.allocate(8).putInt(0x4d4d002a).putInt(8).array();
  }

  void shorts(int tag, long... values) {
    numbers(tag, SHORT, Short.BYTES, values);
  }

  void longs(int tag, long... values) {
    numbers(tag, LONG, Integer.BYTES, values);
  }

  /** Places or lengths in the file. */
  void offsets(int tag, long... values) {
    numbers(tag, big ? LONG8 : LONG, offsetBytes(), values);
  }

  void fraction(int tag, long[] parts) {
    fields.put(
        tag,
        new Field(
            RATIONAL, 1, ByteBuffer.allocate(8).putInt((int) parts[0]).putInt((int) parts[1])));
  }

  void text(int tag, String text) {
    byte[] bytes = (text + "\0").getBytes(StandardCharsets.UTF_8);
    fields.put(tag, new Field(ASCII, bytes.length, ByteBuffer.wrap(bytes)));
  }

  void bytes(int tag, byte[] bytes) {
    fields.put(
        tag,
        new Field(tag == Tag.PROFILE ? UNDEFINED : BYTE, bytes.length, ByteBuffer.wrap(bytes)));
  }

  /** The directory's length with the values that follow it. It is even, and fixed by the counts. */
  int length() {
    return tableBytes() + fields.values().stream().mapToInt(this::bytesOutside).sum();
  }

  /**
   * The directory as it stands at {@code start}, followed by one at {@code next} unless that is 0.
   */
  byte[] encode(long start, long next) {
    ByteBuffer out = ByteBuffer.allocate(length());
    put(out, big ? Long.BYTES : Short.BYTES, fields.size());
    int outside = tableBytes();
    for (var entry : fields.entrySet()) {
      Field field = entry.getValue();
      out.putShort(entry.getKey().shortValue()).putShort((short) field.type());
      put(out, offsetBytes(), field.count());
      int slot = out.position();
      boolean inside = bytesOutside(field) == 0;
      put(out, offsetBytes(), inside ? 0 : start + outside);
      out.put(inside ? slot : outside, field.values().array());
      outside += bytesOutside(field);
    }
    put(out, offsetBytes(), next);
    return out.array();
  }

  private void numbers(int tag, int type, int size, long[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(size * values.length);
    for (long value : values) {
      put(bytes, size, value);
    }
    fields.put(tag, new Field(type, values.length, bytes));
  }

  private int offsetBytes() {
    return big ? Long.BYTES : Integer.BYTES;
  }

  private int tableBytes() {
    return (big ? Long.BYTES : Short.BYTES)
        + fields.size() * (4 + 2 * offsetBytes())
        + offsetBytes();
  }

  private int bytesOutside(Field field) {
    int length = field.values().capacity();
    return length <= offsetBytes() ? 0 : length + length % 2;
  }

  private static void put(ByteBuffer out, int size, long value) {
    for (int i = size - 1; i >= 0; i--) {
      out.put((byte) (value >> (Byte.SIZE * i)));
    }
  }
}
