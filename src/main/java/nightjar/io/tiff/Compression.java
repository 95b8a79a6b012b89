package nightjar.io.tiff;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import nightjar.io.picture.Damage;
import nightjar.io.picture.Unsupported;

/** How a page's strips or tiles are packed. */
enum Compression {
  NONE,
  LZW,
  DEFLATE,
  PACKBITS,
  /** JPEG and fax, which {@link Delegate} decodes. */
  PICTORIAL;

  /** No LZW, deflate or PackBits stream grows by more than this. */
  static final int MOST_GROWTH = 4096;

  private static final Map<String, List<Integer>> UNREAD =
      Map.of(
          "JPEG 2000", List.of(33003, 33004, 33005, 34712),
          "LZMA", List.of(34925),
          "Zstandard", List.of(34926, 50000),
          "WebP", List.of(34927, 50001));

  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int CODES = 4096;

  static Compression of(int code) throws Unsupported {
    return switch (code) {
      case 0, 1 -> NONE;
      case 2, 3, 4, 6, 7 -> PICTORIAL;
      case 5 -> LZW;
      case 8, 32946 -> DEFLATE;
      case 32773 -> PACKBITS;
      default ->
          throw new Unsupported(
              UNREAD.entrySet().stream()
                  .filter(named -> named.getValue().contains(code))
                  .map(named -> "a TIFF with " + named.getKey() + " compression")
                  .findFirst()
                  .orElse("a TIFF with compression number " + code));
    };
  }

  /** The first {@code length} bytes that {@code packed} stands for. Fewer are damage. */
  byte[] unpack(byte[] packed, int length) throws IOException {
    if (this == NONE) {
      return packed;
    }
    byte[] out = new byte[length];
    int made =
        switch (this) {
          case LZW -> lzw(packed, out);
          case DEFLATE -> inflate(packed, out);
          default -> packBits(packed, out);
        };
    if (made < length) {
      throw Damage.inPixels();
    }
    return out;
  }

  private static int inflate(byte[] packed, byte[] out) throws IOException {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(packed);
      return inflater.inflate(out);
    } catch (DataFormatException e) {
      throw Damage.inPixels();
    } finally {
      inflater.end();
    }
  }

  private static int packBits(byte[] packed, byte[] out) {
    int made = 0;
    for (int at = 0; at + 1 < packed.length && made < out.length; ) {
      int header = packed[at++];
      int run = Math.min(Math.abs(header) + 1, out.length - made);
      if (header >= 0) {
        run = Math.min(run, packed.length - at);
        System.arraycopy(packed, at, out, made, run);
        at += run;
        made += run;
      } else if (header != Byte.MIN_VALUE) {
        Arrays.fill(out, made, made + run, packed[at++]);
        made += run;
      }
    }
    return made;
  }

  /**
   * A code stands for what an earlier code gave and the byte after it, so the table needs only
   * where in the output each code began.
   */
  private static int lzw(byte[] packed, byte[] out) {
    int[] starts = new int[CODES + 1];
    int free = END + 1;
    int made = 0;
    int pending = 0;
    int held = 0;
    for (int at = 0; at < packed.length && made < out.length; at++) {
      pending = pending << Byte.SIZE | (packed[at] & 0xff);
      held += Byte.SIZE;
      int width = Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(free));
      if (held < width) {
        continue;
      }
      held -= width;
      int code = pending >> held & ((1 << width) - 1);
      if (code == CLEAR) {
        free = END + 1;
        continue;
      }
      if (code == END || code >= free) {
        break;
      }
      if (free <= CODES) {
        starts[free++] = made;
      }
      if (code < CLEAR) {
        out[made++] = (byte) code;
      } else {
        int end = Math.min(starts[code + 1] + 1, starts[code] + out.length - made);
        for (int from = starts[code]; from < end; from++) {
          out[made++] = out[from];
        }
      }
    }
    return made;
  }
}
