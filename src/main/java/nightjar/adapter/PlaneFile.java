package nightjar.adapter;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import nightjar.compute.Refusal;

/**
 * Planes of one size in a temporary file, which only this process can reach. It is not a channel,
 * because interrupting a thread that reads a channel closes it for all.
 */
final class PlaneFile {
  private static final long MB = 1 << 20;

  private final Path path;
  private final RandomAccessFile file;
  private final ByteBuffer bytes;
  private final BitSet written = new BitSet();

  /** Refuses if the temporary folder has no room for {@code count} planes. */
  PlaneFile(int planeBytes, int count) {
    bytes = ByteBuffer.allocate(planeBytes).order(ByteOrder.nativeOrder());
    Path folder = Path.of(System.getProperty("java.io.tmpdir"));
    long needed = (long) planeBytes * count;
    try {
      if (Files.getFileStore(folder).getUsableSpace() < needed) {
        throw new IOException("it needs " + (needed / MB + 1) + " MB there");
      }
      path = Files.createTempFile(folder, "nightjar", ".planes");
      file = new RandomAccessFile(path.toFile(), "rw");
    } catch (IOException e) {
      throw failure(e);
    }
    // Without a name the file goes with the process, however that ends. Windows does not allow it.
    if (!path.toFile().delete()) {
      path.toFile().deleteOnExit();
    }
  }

  /** Fills an array of ImageJ's pixels; a plane that was never written leaves it as it is. */
  synchronized void read(int index, Object pixels) {
    if (!written.get(index)) {
      return;
    }
    try {
      file.seek((long) index * bytes.capacity());
      file.readFully(bytes.array());
    } catch (IOException e) {
      throw failure(e);
    }
    if (pixels instanceof byte[] array) {
      bytes.get(0, array);
    } else if (pixels instanceof short[] array) {
      bytes.asShortBuffer().get(array);
    } else if (pixels instanceof int[] array) {
      bytes.asIntBuffer().get(array);
    } else {
      bytes.asFloatBuffer().get((float[]) pixels);
    }
  }

  synchronized void write(int index, Object pixels) {
    if (pixels instanceof byte[] array) {
      bytes.put(0, array);
    } else if (pixels instanceof short[] array) {
      bytes.asShortBuffer().put(array);
    } else if (pixels instanceof int[] array) {
      bytes.asIntBuffer().put(array);
    } else {
      bytes.asFloatBuffer().put((float[]) pixels);
    }
    try {
      file.seek((long) index * bytes.capacity());
      file.write(bytes.array());
    } catch (IOException e) {
      throw failure(e);
    }
    written.set(index);
  }

  /** Gives the disk space back. */
  synchronized void delete() {
    try {
      file.close();
      Files.deleteIfExists(path);
    } catch (IOException e) {
      System.getLogger("nightjar").log(System.Logger.Level.WARNING, "Cannot delete " + path, e);
    }
  }

  private static Refusal failure(IOException cause) {
    return new Refusal(
        String.format(
            "The result does not fit in memory and cannot be kept in %s (%s). Make room there, or"
                + " name another folder with -Djava.io.tmpdir.",
            System.getProperty("java.io.tmpdir"), cause.getMessage()),
        cause);
  }
}
