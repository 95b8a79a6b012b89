package nightjar.io.tiff;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import nightjar.compute.Memory;
import nightjar.compute.Stopping;
import nightjar.io.picture.Damage;

/** An open TIFF or BigTIFF. Nothing is allocated for bytes that the file does not have. */
final class Source implements Closeable {
  /** The JDK copies through native memory as large as the request, and keeps it. */
  private static final int PIECE_BYTES = 1 << 20;

  private static final int BIG_VERSION = 43;

  private final Medium medium;
  private final Closeable file;
  private final long size;
  private final ByteOrder order;
  private final boolean big;

  /** Reads some of the bytes at a place, and returns less than 0 at the end. */
  private interface Medium {
    int read(ByteBuffer into, long at) throws IOException;
  }

  private Source(Medium medium, long size, Closeable file) throws IOException {
    this.medium = medium;
    this.size = size;
    this.file = file;
    ByteBuffer start = bytes(0, Integer.BYTES);
    order = start.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    big = start.order(order).getShort(2) == BIG_VERSION;
  }

  static Source open(Path file) throws IOException {
    FileChannel channel = FileChannel.open(file);
    try {
      return new Source(channel::read, channel.size(), channel);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  /** A TIFF that lies inside another. */
  static Source of(ByteBuffer tiff) throws IOException {
    return new Source(
        (into, at) -> into.put(tiff.slice((int) at, into.remaining())).position(),
        tiff.limit(),
        () -> {});
  }

  long size() {
    return size;
  }

  ByteOrder order() {
    return order;
  }

  /** The length of an offset, which is also where the header has the first directory's. */
  int offsetBytes() {
    return big ? Long.BYTES : Integer.BYTES;
  }

  /** The next offset or count in a buffer. */
  long offset(ByteBuffer bytes) {
    return big ? bytes.getLong() : Integer.toUnsignedLong(bytes.getInt());
  }

  long firstDirectory() throws IOException {
    return offset(read(offsetBytes(), offsetBytes()));
  }

  void require(long at, long length) throws IOException {
    if (at < 0 || length < 0) {
      throw Damage.inHeader();
    }
    if (length > size - at) {
      throw Damage.cutOff();
    }
  }

  ByteBuffer read(long at, long length) throws IOException {
    return bytes(at, length).order(order);
  }

  private ByteBuffer bytes(long at, long length) throws IOException {
    Stopping.check();
    require(at, length);
    if (length >= Integer.MAX_VALUE - Long.BYTES) {
      throw Damage.inHeader();
    }
    if (length > PIECE_BYTES) {
      Memory.require(length);
    }
    ByteBuffer bytes = ByteBuffer.allocate((int) length);
    while (bytes.position() < length) {
      bytes.limit((int) Math.min(length, (long) bytes.position() + PIECE_BYTES));
      if (medium.read(bytes, at + bytes.position()) < 0) {
        throw Damage.cutOff();
      }
    }
    return bytes.flip();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
