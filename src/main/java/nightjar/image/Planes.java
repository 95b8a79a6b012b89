package nightjar.image;

import nightjar.compute.Accelerator;
import nightjar.compute.Accelerator.Buffer;
import nightjar.compute.Buffers;
import nightjar.compute.Rows;
import org.jspecify.annotations.Nullable;

/**
 * A frame held in memory, each row of each channel in an array of its own.
 *
 * <p>Planes that a device has filled stay there, and come down when the CPU first reads a row. From
 * then on, only a {@link Workspace} may change them: the device would not see a write through a
 * row.
 */
public final class Planes implements Frame, Window {
  private final Shape shape;
  private final float[][][] rows;

  private @Nullable Copy copy;

  /** Whether only the device has the samples. */
  private volatile boolean away;

  private record Copy(Accelerator device, Buffer buffer) {}

  /** Planes of zeros that live as long as they are referred to. See also {@link Workspace}. */
  public Planes(Shape shape) {
    this.shape = shape;

    rows = Buffers.allocate(shape.height(), shape.channels(), shape.width());
  }

  Planes(Shape shape, Buffers buffers) {
    this.shape = shape;

    rows = buffers.block(shape.height(), shape.channels(), shape.width());
  }

  @Override
  public Shape shape() {
    return shape;
  }

  /** The planes' own rows: whoever made the planes writes through them. */
  @Override
  public float[][] at(int y) {
    if (away) {
      fetch();
    }
    return rows[Rows.mirror(y, rows.length)];
  }

  /** Takes over a device's buffer as the planes' new content. */
  synchronized void reside(Accelerator device, Buffer buffer) {
    dropCopy();
    copy = new Copy(device, buffer);
    away = true;
  }

  synchronized @Nullable Buffer copyOn(Accelerator device) {
    return copy != null && copy.device().equals(device) ? copy.buffer() : null;
  }

  void upload(Accelerator device, Buffer to) {
    fetch();
    device.upload(rows, shape.width(), to);
  }

  /** Leaves the samples in the rows alone, where the CPU may change them. */
  void settle() {
    fetch();
    dropCopy();
  }

  synchronized void dropCopy() {
    if (copy != null) {
      copy.device().release(copy.buffer());
    }
    copy = null;
    away = false;
  }

  private synchronized void fetch() {
    if (away && copy != null) {
      copy.device().download(copy.buffer(), rows, shape.width());
      away = false;
    }
  }
}
