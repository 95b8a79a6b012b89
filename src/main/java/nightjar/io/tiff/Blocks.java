package nightjar.io.tiff;

import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import nightjar.compute.Memory;
import nightjar.compute.Stopping;
import nightjar.io.picture.Damage;

/** A page's strips or tiles, which are known to lie inside the file. */
final class Blocks {
  /** Uncompressed blocks are read in pieces of about this size, however large they are. */
  private static final int PIECE_BYTES = 1 << 18;

  private final Source source;
  private final Kind kind;
  private final Compression compression;
  private final int predictor;
  private final boolean reversedBits;
  private final boolean tiled;
  private final int samples;
  private final int width;
  private final int height;
  private final int across;
  private final int perBand;
  private final int count;
  private final int rowBytes;
  private final long[] offsets;
  private final long[] lengths;

  Blocks(Directory tags, Kind kind) throws IOException {
    this.source = tags.source();
    this.kind = kind;
    compression = Compression.of(tags.code(Tag.COMPRESSION, 1));
    boolean predicted = compression == Compression.LZW || compression == Compression.DEFLATE;
    predictor = predicted ? tags.code(Tag.PREDICTOR, 1) : 1;
    reversedBits = tags.code(Tag.FILL_ORDER, 1) == 2;
    tiled = tags.has(Tag.TILE_WIDTH);
    samples = tags.code(Tag.PLANAR, 1) == 2 ? 1 : kind.samples();
    width = tags.code(Tag.TILE_WIDTH, kind.width());
    int stated = tags.code(tiled ? Tag.TILE_HEIGHT : Tag.ROWS_PER_STRIP, 0);
    height = stated == 0 ? kind.height() : Math.min(stated, kind.height());
    // Some writers put tiles in the strips' fields.
    offsets = tags.numbers(tags.has(Tag.TILE_OFFSETS) ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS);
    lengths = tags.numbers(tags.has(Tag.TILE_BYTES) ? Tag.TILE_BYTES : Tag.STRIP_BYTES);
    if (width < 1 || (long) width * samples * kind.bits() > Integer.MAX_VALUE) {
      throw Damage.inHeader();
    }
    rowBytes = (int) (((long) width * samples * kind.bits() + Byte.SIZE - 1) / Byte.SIZE);
    across = (kind.width() - 1) / width + 1;
    perBand = across * ((kind.height() - 1) / height + 1);
    count = (int) Math.min(Integer.MAX_VALUE, (long) perBand * (kind.samples() / samples));
  }

  /** Refuses blocks that are missing, cut off, or too short for the size that the page claims. */
  void requirePresent() throws IOException {
    boolean raw = compression == Compression.NONE && !kind.isConverted();
    if (offsets.length < count || (!raw && lengths.length < count)) {
      throw Damage.inHeader();
    }
    for (int i = 0; i < count; i++) {
      long unpacked = (long) rows(i) * rowBytes;
      if (!isLeftOut(i)) {
        source.require(offsets[i], raw ? unpacked : lengths[i]);
        if (!raw
            && compression != Compression.PICTORIAL
            && unpacked / Compression.MOST_GROWTH > lengths[i]) {
          throw Damage.inPixels();
        }
      }
    }
  }

  /** Whether {@link #read} knows the page's codec: LZW from before TIFF 6 starts otherwise. */
  boolean isReadable() throws IOException {
    boolean oldLzw =
        compression == Compression.LZW && lengths[0] > 1 && source.read(offsets[0], 1).get() == 0;
    return compression != Compression.PICTORIAL && !kind.isConverted() && !oldLzw;
  }

  /** The page's bytes if more pages could follow it with no directory of their own, or else 0. */
  long repeatingBytes() {
    return compression == Compression.NONE && !tiled
        ? (long) rowBytes * kind.height() * (kind.samples() / samples)
        : 0;
  }

  long start() {
    return offsets[0];
  }

  /** Each band as a plane, of the page that lies {@code shift} bytes after this one. */
  List<ImageProcessor> read(long shift) throws IOException {
    Samples out = new Samples(kind, samples, predictor);
    for (int i = 0; i < count; i++) {
      if (!isLeftOut(i)) {
        read(i, shift, out);
      }
    }
    return out.bands();
  }

  private void read(int block, long shift, Samples out) throws IOException {
    int left = block % across * width;
    int top = block % perBand / across * height;
    boolean raw = compression == Compression.NONE;
    int step = raw ? Math.max(1, PIECE_BYTES / rowBytes) : height;
    for (int first = 0; first < rows(block); first += step) {
      int rows = Math.min(step, rows(block) - first);
      long length = (long) rows * rowBytes;
      if (length > PIECE_BYTES) {
        Memory.require(length);
      }
      long at = offsets[block] + shift + (long) first * rowBytes;
      byte[] packed = source.read(at, raw ? length : lengths[block]).array();
      for (int i = 0; reversedBits && i < packed.length; i++) {
        packed[i] = (byte) (Integer.reverse(packed[i]) >> 24);
      }
      ByteBuffer bytes = ByteBuffer.wrap(compression.unpack(packed, Math.toIntExact(length)));
      for (int y = 0; y < rows; y++) {
        Stopping.check();
        out.put(
            bytes.slice(y * rowBytes, rowBytes).order(source.order()),
            block / perBand,
            left,
            top + first + y,
            Math.min(width, kind.width() - left));
      }
    }
  }

  private int rows(int block) {
    return Math.min(height, kind.height() - block % perBand / across * height);
  }

  /** A sparse file leaves its black tiles out. */
  private boolean isLeftOut(int block) {
    return tiled && offsets[block] == 0 && block < lengths.length && lengths[block] == 0;
  }
}
