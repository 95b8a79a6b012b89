package nightjar.io.video;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;

/**
 * The kinds of file that FFmpeg is given. It is told which one it has and never guesses, so a
 * playlist under a video's name is not followed.
 */
enum Container {
  MOV("mov"),
  MATROSKA("matroska"),
  AVI("avi");

  private static final int HEAD = 16;
  private static final int EBML = 0x1a45dfa3;
  private static final int SEGMENT = 0x18538067;
  private static final Set<String> BOXES =
      Set.of("ftyp", "moov", "mdat", "moof", "free", "skip", "wide", "pnot");

  /** The brands of photographs that come in the same boxes: HEIF, AVIF and Canon's raw files. */
  private static final Set<String> STILLS = Set.of("heic", "heix", "mif1", "avif", "crx ");

  private final String demuxer;

  Container(String demuxer) {
    this.demuxer = demuxer;
  }

  String demuxer() {
    return demuxer;
  }

  /** The kind that a file's first bytes show. */
  static Optional<Container> of(Path file) throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      ByteBuffer head = head(in, 0);
      if (head.getInt(0) == EBML) {
        return Optional.of(MATROSKA);
      }
      if (word(head, 0).equals("RIFF") && word(head, 8).equals("AVI ")) {
        return Optional.of(AVI);
      }
      return BOXES.contains(word(head, 4)) && !STILLS.contains(word(head, 8))
          ? Optional.of(MOV)
          : Optional.empty();
    }
  }

  /** Whether one of the outermost parts claims more bytes than there are. FFmpeg would not say. */
  boolean isCutOff(Path file) throws IOException {
    long size = Files.size(file);
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      long at = 0;
      while (at < size) {
        long length = partLength(head(in, at));
        if (length <= 0 || length > size - at) {
          return length > 0;
        }
        at += length;
      }
      return false;
    }
  }

  /** The length of the part that begins so; 0 if it is unstated, or this is no known part. */
  private long partLength(ByteBuffer head) {
    return switch (this) {
      case MOV -> {
        long length = Integer.toUnsignedLong(head.getInt(0));
        // Some cameras append data of their own, which need not be a box.
        boolean known = BOXES.contains(word(head, 4)) || word(head, 4).equals("uuid");
        yield !known ? 0 : length == 1 ? head.getLong(8) : length;
      }
      case AVI -> {
        int length = head.order(ByteOrder.LITTLE_ENDIAN).getInt(4);
        yield word(head, 0).equals("RIFF") && length != -1 ? 8 + Integer.toUnsignedLong(length) : 0;
      }
      case MATROSKA -> head.getInt(0) == EBML || head.getInt(0) == SEGMENT ? element(head) : 0;
    };
  }

  /** An EBML size has as many further bytes as leading zeros, and is all ones if unknown. */
  private static long element(ByteBuffer head) {
    long bits = head.getLong(Integer.BYTES);
    int bytes = Long.numberOfLeadingZeros(bits) + 1;
    if (bytes > Long.BYTES) {
      return 0;
    }
    long unknown = (1L << (7 * bytes)) - 1;
    long length = (bits >>> (Long.SIZE - Byte.SIZE * bytes)) & unknown;
    return length == unknown ? 0 : Integer.BYTES + bytes + length;
  }

  private static ByteBuffer head(RandomAccessFile in, long at) throws IOException {
    byte[] bytes = new byte[(int) Math.min(HEAD, in.length() - at)];
    in.seek(at);
    in.readFully(bytes);
    return ByteBuffer.wrap(Arrays.copyOf(bytes, HEAD));
  }

  private static String word(ByteBuffer head, int at) {
    byte[] letters = new byte[Integer.BYTES];
    head.get(at, letters);
    return new String(letters, StandardCharsets.ISO_8859_1);
  }
}
