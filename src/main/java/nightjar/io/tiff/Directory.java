package nightjar.io.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import nightjar.compute.Memory;
import nightjar.io.picture.Damage;
import org.jspecify.annotations.Nullable;

/**
 * One page's fields. A value is read only when it is asked for, since microscopes hang tens of
 * kilobytes on every page.
 */
final class Directory {
  /** The size of one value, by the number of its type. */
  private static final int[] SIZES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  private static final int RATIONAL = 5;
  private static final int MANY_VALUES = 1 << 20;

  private final Source source;
  private final long start;
  private final long nextAt;
  private final long next;
  private final boolean skipped;
  private final List<Field> fields = new ArrayList<>();

  /** {@code slot} holds the values if they fit, and otherwise their offset. */
  private record Field(int tag, int type, long count, ByteBuffer slot, long place) {}

  Directory(Source source, long start) throws IOException {
    this.source = source;
    this.start = start;
    int offsetBytes = source.offsetBytes();
    int countBytes = offsetBytes == Long.BYTES ? Long.BYTES : Short.BYTES;
    ByteBuffer head = source.read(start, countBytes);
    long count = countBytes == Long.BYTES ? head.getLong() : head.getChar();
    if (count < 1 || count > Character.MAX_VALUE) {
      throw Damage.inHeader();
    }
    long length = count * (4 + 2L * offsetBytes);
    ByteBuffer entries = source.read(start + countBytes, length + offsetBytes);
    for (long i = 0; i < count; i++) {
      long place = start + countBytes + entries.position();
      int tag = entries.getChar();
      int type = entries.getChar();
      long values = source.offset(entries);
      ByteBuffer slot = entries.slice(entries.position(), offsetBytes);
      entries.position(entries.position() + offsetBytes);
      if (type < SIZES.length && SIZES[type] > 0 && values > 0) {
        fields.add(new Field(tag, type, values, slot, place));
      }
    }
    skipped = fields.size() < count;
    nextAt = start + countBytes + length;
    next = source.offset(entries);
  }

  Source source() {
    return source;
  }

  long start() {
    return start;
  }

  /** Where the next directory starts, or 0. */
  long next() {
    return next;
  }

  /** Where the file says that. */
  long nextAt() {
    return nextAt;
  }

  /** Where the file has the fields with this tag. */
  List<Long> places(int tag) {
    return fields.stream().filter(field -> field.tag() == tag).map(Field::place).toList();
  }

  /** Refuses fields that are unknown in type, out of order, or not wholly in the file. */
  void requireWhole() throws IOException {
    int previous = -1;
    for (Field field : fields) {
      values(field);
      if (field.tag() <= previous) {
        throw Damage.inHeader();
      }
      previous = field.tag();
    }
    if (skipped) {
      throw Damage.inHeader();
    }
  }

  boolean has(int tag) {
    return find(tag) != null;
  }

  long count(int tag) {
    Field field = find(tag);
    return field == null ? 0 : field.count();
  }

  /** A field's first whole number. */
  long number(int tag, long absent) throws IOException {
    long[] numbers = numbers(tag);
    return numbers.length == 0 ? absent : numbers[0];
  }

  /** The same for a field whose values are codes or small counts. */
  int code(int tag, int absent) throws IOException {
    return (int) Math.max(0, Math.min(Integer.MAX_VALUE, number(tag, absent)));
  }

  /** A field's values as unsigned whole numbers: none if it is absent. */
  long[] numbers(int tag) throws IOException {
    Field field = find(tag);
    if (field == null) {
      return new long[0];
    }
    ByteBuffer bytes = values(field);
    if (field.count() > MANY_VALUES) {
      Memory.require(field.count() * Long.BYTES);
    }
    long[] numbers = new long[(int) field.count()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] =
          switch (SIZES[field.type()]) {
            case 1 -> bytes.get() & 0xff;
            case 2 -> bytes.getChar();
            case 4 -> Integer.toUnsignedLong(bytes.getInt());
            default -> bytes.getLong();
          };
    }
    return numbers;
  }

  /** One over a fraction, or 0 if the field is absent or has no such value. */
  double reciprocal(int tag) throws IOException {
    Field field = find(tag);
    if (field == null || field.type() != RATIONAL) {
      return 0;
    }
    ByteBuffer bytes = values(field);
    double numerator = Integer.toUnsignedLong(bytes.getInt());
    return numerator == 0 ? 0 : Integer.toUnsignedLong(bytes.getInt()) / numerator;
  }

  byte[] bytes(int tag) throws IOException {
    Field field = find(tag);
    ByteBuffer values = field == null ? ByteBuffer.allocate(0) : values(field);
    byte[] bytes = new byte[values.remaining()];
    values.get(bytes);
    return bytes;
  }

  /** The text of every field with this tag: Micro-Manager writes two descriptions. */
  List<String> texts(int tag) throws IOException {
    List<String> texts = new ArrayList<>();
    for (Field field : fields.stream().filter(field -> field.tag() == tag).limit(2).toList()) {
      ByteBuffer bytes = values(field);
      String text;
      try {
        text = StandardCharsets.UTF_8.newDecoder().decode(bytes.duplicate()).toString();
      } catch (CharacterCodingException e) {
        text = StandardCharsets.ISO_8859_1.decode(bytes).toString();
      }
      texts.add(text.indexOf('\0') < 0 ? text : text.substring(0, text.indexOf('\0')));
    }
    return texts;
  }

  private @Nullable Field find(int tag) {
    for (Field field : fields) {
      if (field.tag() == tag) {
        return field;
      }
    }
    return null;
  }

  private ByteBuffer values(Field field) throws IOException {
    if (field.count() > Integer.MAX_VALUE) {
      throw Damage.inHeader();
    }
    long length = field.count() * SIZES[field.type()];
    ByteBuffer slot = field.slot().duplicate().order(source.order());
    return length <= slot.limit()
        ? slot.limit((int) length)
        : source.read(source.offset(slot), length);
  }
}
