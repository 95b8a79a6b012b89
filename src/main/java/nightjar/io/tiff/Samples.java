package nightjar.io.tiff;

import ij.process.ByteProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import nightjar.io.picture.Unsupported;

/** Unpacks rows of stored samples into one plane for each band. */
final class Samples {
  private static final int DIFFERENCES = 2;
  private static final int FLOAT_DIFFERENCES = 3;

  private final Kind kind;
  private final int interleaved;
  private final int predictor;
  private final List<ImageProcessor> bands = new ArrayList<>();
  private final long[] row;

  /** For rows in which {@code interleaved} bands alternate. */
  Samples(Kind kind, int interleaved, int predictor) throws Unsupported {
    if (predictor > FLOAT_DIFFERENCES
        || (predictor == FLOAT_DIFFERENCES && kind.bits() % Byte.SIZE != 0)) {
      throw new Unsupported("a TIFF with predictor number " + predictor);
    }
    this.kind = kind;
    this.interleaved = interleaved;
    this.predictor = predictor;
    row = new long[kind.width() * interleaved];
    for (int band = 0; band < kind.samples(); band++) {
      bands.add(
          switch (kind.depth()) {
            case Byte.SIZE -> new ByteProcessor(kind.width(), kind.height());
            case Short.SIZE -> new ShortProcessor(kind.width(), kind.height());
            default -> new FloatProcessor(kind.width(), kind.height());
          });
    }
  }

  List<ImageProcessor> bands() {
    return bands;
  }

  /** Stores the first {@code pixels} of a block's row, whose bands start at {@code firstBand}. */
  void put(ByteBuffer stored, int firstBand, int left, int y, int pixels) {
    int count = pixels * interleaved;
    unpack(predictor == FLOAT_DIFFERENCES ? regrouped(stored) : stored, count);
    for (int i = interleaved; predictor == DIFFERENCES && i < count; i++) {
      row[i] += row[i - interleaved];
    }
    for (int band = 0; band < interleaved; band++) {
      store(bands.get(firstBand + band).getPixels(), y * kind.width() + left, band, count);
    }
  }

  private void unpack(ByteBuffer stored, int count) {
    switch (kind.bits()) {
      case Byte.SIZE -> {
        byte[] bytes = stored.array();
        int start = stored.arrayOffset();
        for (int i = 0; i < count; i++) {
          row[i] = bytes[start + i];
        }
      }
      case Short.SIZE -> {
        for (int i = 0; i < count; i++) {
          row[i] = stored.getShort(2 * i);
        }
      }
      case 24, Integer.SIZE, Long.SIZE -> {
        for (int i = 0; i < count; i++) {
          row[i] = wide(stored, i);
        }
      }
      default -> unpackBits(stored, count);
    }
  }

  private long wide(ByteBuffer stored, int i) {
    return switch (kind.bits()) {
      case Integer.SIZE -> stored.getInt(4 * i);
      case Long.SIZE -> stored.getLong(8 * i);
      default -> threeBytes(stored, 3 * i);
    };
  }

  private static int threeBytes(ByteBuffer stored, int at) {
    return stored.order() == ByteOrder.BIG_ENDIAN
        ? stored.get(at) << 16 | stored.getChar(at + 1)
        : stored.get(at + 2) << 16 | stored.getChar(at);
  }

  private void unpackBits(ByteBuffer stored, int count) {
    long pending = 0;
    int held = 0;
    for (int i = 0; i < count; i++) {
      for (; held < kind.bits(); held += Byte.SIZE) {
        pending = pending << Byte.SIZE | (stored.get() & 0xff);
      }
      held -= kind.bits();
      row[i] = pending >> held;
    }
  }

  /** Floats are predicted as bytes: all the row's highest, then the next, each as a difference. */
  private ByteBuffer regrouped(ByteBuffer stored) {
    int size = kind.bits() / Byte.SIZE;
    int count = stored.limit() / size;
    ByteBuffer whole = ByteBuffer.allocate(stored.limit());
    for (int i = 0; i < stored.limit(); i++) {
      if (i >= interleaved) {
        stored.put(i, (byte) (stored.get(i) + stored.get(i - interleaved)));
      }
      whole.put(i % count * size + i / count, stored.get(i));
    }
    return whole;
  }

  private void store(Object plane, int start, int band, int count) {
    long mask = -1L >>> (Long.SIZE - kind.bits());
    int at = start;
    if (plane instanceof byte[] bytes) {
      for (int i = band; i < count; i += interleaved) {
        bytes[at++] = (byte) (row[i] & mask);
      }
    } else if (plane instanceof short[] shorts) {
      // ImageJ stores signed samples plus 32768.
      int sign = kind.format() == Tag.SIGNED ? 0x8000 : 0;
      for (int i = band; i < count; i += interleaved) {
        shorts[at++] = (short) ((row[i] & mask) ^ sign);
      }
    } else {
      float[] floats = (float[]) plane;
      for (int i = band; i < count; i += interleaved) {
        floats[at++] = real(row[i] & mask);
      }
    }
  }

  private float real(long bits) {
    if (kind.format() == Tag.FLOATING) {
      return switch (kind.bits()) {
        case Float.SIZE -> Float.intBitsToFloat((int) bits);
        case Double.SIZE -> (float) Double.longBitsToDouble(bits);
        default -> half((int) bits);
      };
    }
    if (kind.format() == Tag.SIGNED) {
      return kind.bits() == Integer.SIZE ? (float) (int) bits : (float) bits;
    }
    return bits < 0 ? 2f * (float) (bits >>> 1) : (float) bits;
  }

  private static float half(int bits) {
    int exponent = bits >> 10 & 0x1f;
    int fraction = bits & 0x3ff;
    float size;
    if (exponent == 0x1f) {
      size = fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN;
    } else {
      size = exponent == 0 ? fraction * 0x1p-24f : Math.scalb(fraction + 1024f, exponent - 25);
    }
    return (bits & 0x8000) == 0 ? size : -size;
  }
}
