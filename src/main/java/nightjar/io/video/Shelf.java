package nightjar.io.video;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.TreeMap;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;

/**
 * The last few frames as ImageJ's pixels. A method reads each frame several times, and copying one
 * is far quicker than converting it. They lie outside the heap, which the methods need.
 */
final class Shelf implements AutoCloseable {
  private static final long MOST_BYTES = 256L << 20;

  private final Pixels pixels;
  private final int count;
  private final long bytes;
  private final long capacity;
  private final TreeMap<Integer, BytePointer> kept = new TreeMap<>();

  Shelf(Picture picture) {
    pixels = picture.pixels();
    count = picture.width() * picture.height();
    bytes = pixels.bytes(picture.width(), picture.height());
    capacity = Math.min(Frames.KEPT, MOST_BYTES / bytes);
  }

  /** New arrays that hold a frame, if it is kept. */
  Optional<Object[]> get(int frame) {
    return Optional.ofNullable(kept.get(frame)).map(this::copyOf);
  }

  /** Keeps a copy of a frame, if need be in the place of the one that is furthest from it. */
  void put(int frame, Object[] planes) {
    if (capacity == 0) {
      return;
    }
    BytePointer place =
        kept.size() < capacity ? new BytePointer(bytes) : Frames.removeFurthest(kept, frame);
    for (int c = 0; c < planes.length; c++) {
      ByteBuffer target = channel(place, c);
      if (planes[c] instanceof byte[] array) {
        target.put(array);
      } else if (planes[c] instanceof short[] array) {
        target.asShortBuffer().put(array);
      } else {
        target.asIntBuffer().put((int[]) planes[c]);
      }
    }
    kept.put(frame, place);
  }

  @Override
  public void close() {
    kept.values().forEach(Pointer::close);
    kept.clear();
  }

  private Object[] copyOf(BytePointer place) {
    Object[] planes = pixels.blank(count);
    for (int c = 0; c < planes.length; c++) {
      ByteBuffer source = channel(place, c);
      if (planes[c] instanceof byte[] array) {
        source.get(array);
      } else if (planes[c] instanceof short[] array) {
        source.asShortBuffer().get(array);
      } else {
        source.asIntBuffer().get((int[]) planes[c]);
      }
    }
    return planes;
  }

  private ByteBuffer channel(BytePointer place, int c) {
    return place
        .asByteBuffer()
        .order(ByteOrder.nativeOrder())
        .position((int) (c * bytes / pixels.channels()));
  }
}
