package nightjar.adapter;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * A result too large for the heap, as a virtual stack on a temporary file. The file goes when the
 * image is closed, when nothing refers to the stack any more, or when Java ends.
 */
final class DiskStack extends LazyStack {
  /** The planes that are written to at once: three colours and alpha. */
  static final int OPEN_PLANES = 4;

  private final int bitDepth;
  private final PlaneFile file;

  /** The planes being written, the one longest unused first. */
  private final Map<Integer, Object> open = new LinkedHashMap<>();

  DiskStack(int width, int height, int bitDepth, int size) {
    this(width, height, bitDepth, size, new PlaneFile(planeBytes(width * height, bitDepth), size));
  }

  private DiskStack(int width, int height, int bitDepth, int size, PlaneFile file) {
    super(width, height, bitDepth, size, file::delete);
    this.bitDepth = bitDepth;
    this.file = file;
  }

  private static int planeBytes(int pixels, int bitDepth) {
    return Math.multiplyExact(pixels, bitDepth == 24 ? Integer.BYTES : bitDepth / Byte.SIZE);
  }

  /** A plane to write to, counted from 0. It is saved once a few others have been asked for. */
  synchronized Object writable(int index) {
    Object pixels = open.remove(index);
    if (pixels == null && open.size() == OPEN_PLANES) {
      Integer oldest = open.keySet().iterator().next();
      file.write(oldest, Objects.requireNonNull(open.remove(oldest)));
    }
    Object plane = pixels == null ? plane(index) : pixels;
    open.put(index, plane);
    return plane;
  }

  /** Saves the planes that are still being written. */
  synchronized void save() {
    open.forEach(file::write);
    open.clear();
  }

  @Override
  protected Object plane(int index) {
    Object pixels = blank(bitDepth, getWidth() * getHeight());
    file.read(index, pixels);
    return pixels;
  }
}
