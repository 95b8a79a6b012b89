package nightjar.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipInputStream;

/** The floating-point arrays in NumPy's .npz and MATLAB's .mat files, flat and without names. */
final class NumericArrays {
  /** The most that is read or unpacked. A NIQE model takes 11 kB. */
  static final int MOST_BYTES = 1 << 22;

  private static final Pattern NUMPY_TYPE = Pattern.compile("'descr':\\s*'([<>])f([48])'");
  private static final int NUMPY_MAGIC = 6;

  /** From "MAT-File Format", level 5: the header's length, and the types of data element. */
  private static final int MAT_HEADER = 128;

  private static final int MAT_SINGLE = 7;
  private static final int MAT_DOUBLE = 9;
  private static final int MAT_MATRIX = 14;
  private static final int MAT_COMPRESSED = 15;

  /** The file, a compressed element, and the matrix in that. */
  private static final int MAT_DEPTH = 3;

  private NumericArrays() {}

  static List<double[]> ofNpz(byte[] file) throws IOException {
    List<double[]> arrays = new ArrayList<>();
    int room = MOST_BYTES;
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(file))) {
      while (zip.getNextEntry() != null) {
        ByteBuffer npy = ByteBuffer.wrap(unpack(zip, room)).order(ByteOrder.LITTLE_ENDIAN);
        room -= npy.remaining();
        int version = npy.get(NUMPY_MAGIC);
        npy.position(NUMPY_MAGIC + 2);
        ByteBuffer header = take(npy, version == 1 ? npy.getChar() : npy.getInt());
        Matcher type = NUMPY_TYPE.matcher(StandardCharsets.ISO_8859_1.decode(header));
        if (type.find()) {
          npy.order(type.group(1).equals("<") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
          arrays.add(numbers(npy, type.group(2).equals("8")));
        }
      }
    }
    return arrays;
  }

  static List<double[]> ofMat(byte[] file) throws IOException {
    ByteBuffer elements = ByteBuffer.wrap(file).position(MAT_HEADER);
    elements.order(file[MAT_HEADER - 2] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    List<double[]> arrays = new ArrayList<>();
    collect(elements, MAT_DEPTH, MOST_BYTES, arrays);
    return arrays;
  }

  /** Returns how much of {@code room}, the bytes that may be unpacked, is left. */
  private static int collect(ByteBuffer elements, int depth, int room, List<double[]> arrays)
      throws IOException {
    int left = room;
    while (depth > 0 && elements.hasRemaining()) {
      int type = elements.getInt();
      // An element of up to four bytes has its length in the upper half of its type.
      int length = type >>> Short.SIZE == 0 ? elements.getInt() : Integer.BYTES;
      ByteBuffer data = take(elements, length);
      if (type == MAT_COMPRESSED) {
        byte[] packed = new byte[length];
        data.get(packed);
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
          ByteBuffer inner = ByteBuffer.wrap(unpack(in, left)).order(elements.order());
          left = collect(inner, depth - 1, left - inner.remaining(), arrays);
        }
        continue;
      }
      take(elements, Math.min(elements.remaining(), type >>> Short.SIZE == 0 ? -length & 7 : 0));
      if (type == MAT_MATRIX) {
        left = collect(data, depth - 1, left, arrays);
      } else if (type == MAT_DOUBLE || type == MAT_SINGLE) {
        arrays.add(numbers(data, type == MAT_DOUBLE));
      }
    }
    return left;
  }

  /** All that a stream holds, unless that is more than {@code room} bytes. */
  static byte[] unpack(InputStream in, int room) throws IOException {
    byte[] bytes = in.readNBytes(room + 1);
    if (bytes.length > room) {
      throw new IOException("it is far too large to be one");
    }
    return bytes;
  }

  private static ByteBuffer take(ByteBuffer from, int length) {
    ByteBuffer part = from.slice(from.position(), length).order(from.order());
    from.position(from.position() + length);
    return part;
  }

  private static double[] numbers(ByteBuffer data, boolean wide) {
    double[] values = new double[data.remaining() / (wide ? Double.BYTES : Float.BYTES)];
    Arrays.setAll(values, i -> wide ? data.getDouble() : data.getFloat());
    return values;
  }
}
