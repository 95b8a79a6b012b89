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

  private final FileChannel channel;
  private final long size;
  private ByteOrder order = ByteOrder.BIG_ENDIAN;
  private boolean big;

  private Source(FileChannel channel) throws IOException {
    this.channel = channel;
    size = channel.size();
  }

  static Source open(Path file) throws IOException {
    FileChannel channel = FileChannel.open(file);
    try {
      Source source = new Source(channel);
      source.order =
          source.read(0, 1).get() == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
      source.big = source.read(2, 2).getShort() == BIG_VERSION;
      return source;
    } catch (IOException e) {
      channel.close();
      throw e;
    }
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
    Stopping.check();
    require(at, length);
    if (length >= Integer.MAX_VALUE - Long.BYTES) {
      throw Damage.inHeader();
    }
    if (length > PIECE_BYTES) {
      Memory.require(length);
    }
    ByteBuffer bytes = ByteBuffer.allocate((int) length).order(order);
    while (bytes.position() < length) {
      bytes.limit((int) Math.min(length, (long) bytes.position() + PIECE_BYTES));
      if (channel.read(bytes, at + bytes.position()) < 0) {
        throw Damage.cutOff();
      }
    }
    return bytes.flip();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
