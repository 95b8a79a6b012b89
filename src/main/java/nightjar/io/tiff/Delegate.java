package nightjar.io.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import javax.imageio.ImageReadParam;
import javax.imageio.stream.ImageInputStreamImpl;
import nightjar.io.picture.Codecs;
import nightjar.io.picture.Picture;
import nightjar.io.picture.Rasters;

/**
 * JPEG, fax, YCbCr and Lab pages, through TwelveMonkeys. That reads every directory before any
 * page, so it is shown a file in which the wanted page is the first and the last, and has no
 * profile to apply.
 */
final class Delegate extends ImageInputStreamImpl {
  private static final int UNUSED_TAG = 65534;

  private final Source source;
  private final Directory page;
  private final List<Long> profiles;

  private Delegate(Directory page) {
    this.source = page.source();
    this.page = page;
    profiles = page.places(Tag.PROFILE);
  }

  static Picture read(Directory page) throws IOException {
    String name = page.source().offsetBytes() == Long.BYTES ? "tiff.BigTIFF" : "tiff.TIFF";
    byte[] profile = page.bytes(Tag.PROFILE);
    return Codecs.decode(
        Codecs.twelveMonkeys(name),
        new Delegate(page),
        reader -> {
          ImageReadParam settings = reader.getDefaultReadParam();
          settings.setDestinationType(reader.getRawImageType(0));
          return Rasters.toPicture(reader.read(0, settings), profile);
        });
  }

  @Override
  public long length() {
    return source.size();
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] bytes, int from, int wanted) throws IOException {
    bitOffset = 0;
    int length = (int) Math.max(0, Math.min(wanted, source.size() - streamPos));
    if (length == 0) {
      return wanted == 0 ? 0 : -1;
    }
    ByteBuffer read = source.read(streamPos, length);
    replace(read, source.offsetBytes(), source.offsetBytes(), page.start());
    replace(read, page.nextAt(), source.offsetBytes(), 0);
    profiles.forEach(place -> replace(read, place, Short.BYTES, UNUSED_TAG));
    read.get(bytes, from, length);
    streamPos += length;
    return length;
  }

  /** Puts a number of {@code size} bytes at a place in the file, as far as it is being read. */
  private void replace(ByteBuffer read, long at, int size, long value) {
    for (int i = 0; i < size; i++) {
      long place = at + i - streamPos;
      int rank = source.order() == ByteOrder.BIG_ENDIAN ? size - 1 - i : i;
      if (place >= 0 && place < read.limit()) {
        read.put((int) place, (byte) (value >> (Byte.SIZE * rank)));
      }
    }
  }
}
