package nightjar.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Seeded damage to a sample, of the kinds that find faults in parsers. */
final class Mutations {
  private static final long[] EDGES = {
    0, 1, 2, 3, 8, 127, 255, 256, 9000, 32767, 65535, 1 << 24, 60_000_000, Integer.MAX_VALUE, -1, -8
  };
  private static final List<String> WORDS =
      List.of(
          "",
          "0",
          "-1",
          "3",
          "0.5",
          "0,5",
          "1e-300",
          "1e99",
          "1e999",
          "2147483647",
          "99999999999",
          "NaN",
          "auto",
          "x",
          " ",
          "\t",
          "\n",
          "\r",
          "\0",
          "\u2028",
          "\u00a0",
          "\u00b5",
          "=",
          "[",
          "]",
          "'",
          "\"",
          "&",
          "\\",
          "/",
          ",",
          ";",
          ":",
          "#",
          "<",
          "%s");
  private static final Pattern TOKEN = Pattern.compile("[\\w.]++|.", Pattern.DOTALL);

  /** Long enough to overflow the stack of a recursive pattern, and to stall a quadratic one. */
  private static final int LONG_RUN = 300_000;

  /** Headers and directories lie this near to a file's ends. */
  private static final int NEAR = 250;

  private final Random random;

  Mutations(long seed) {
    random = new Random(seed);
  }

  /** Changes bits, bytes and numbers of either byte order, or now and then cuts a piece out. */
  byte[] of(byte[] sample) {
    byte[] bytes = sample.clone();
    if (random.nextInt(8) == 0) {
      int from = place(bytes.length);
      int rest = random.nextBoolean() ? 0 : random.nextInt(bytes.length - from);
      System.arraycopy(bytes, bytes.length - rest, bytes, from, rest);
      return Arrays.copyOf(bytes, from + rest);
    }
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      int at = place(bytes.length);
      switch (random.nextInt(3)) {
        case 0 -> bytes[at] ^= (byte) (1 << random.nextInt(Byte.SIZE));
        case 1 -> bytes[at] = (byte) random.nextInt(random.nextBoolean() ? 256 : 10);
        default -> putEdge(bytes, at);
      }
    }
    return bytes;
  }

  /** Replaces, adds, repeats or moves words and marks. */
  String of(String sample) {
    List<String> tokens =
        new ArrayList<>(TOKEN.matcher(sample).results().map(MatchResult::group).toList());
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      int at = place(tokens.size());
      String word =
          random.nextInt(3) == 0
              ? tokens.get(place(tokens.size()))
              : WORDS.get(random.nextInt(WORDS.size()));
      if (random.nextInt(25) == 0) {
        word = word.repeat(LONG_RUN / Math.max(1, word.length())) + "x";
      }
      tokens.set(at, random.nextBoolean() ? word : word + tokens.get(at));
    }
    return String.join(
        "", random.nextInt(12) == 0 ? tokens.subList(0, place(tokens.size())) : tokens);
  }

  private void putEdge(byte[] bytes, int at) {
    long value = EDGES[random.nextInt(EDGES.length)];
    int size = random.nextBoolean() ? Short.BYTES : Integer.BYTES;
    boolean bigEndian = random.nextBoolean();
    for (int i = 0; i < size && at + i < bytes.length; i++) {
      bytes[at + i] = (byte) (value >> Byte.SIZE * (bigEndian ? size - 1 - i : i));
    }
  }

  private int place(int length) {
    int near = random.nextInt(Math.min(length, NEAR));
    return switch (random.nextInt(4)) {
      case 0 -> near;
      case 1 -> length - 1 - near;
      default -> random.nextInt(length);
    };
  }
}
