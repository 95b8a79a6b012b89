package nightjar.gpu;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import nightjar.compute.Accelerator;
import nightjar.compute.DeviceFailure;

/** One job's buffers on a device. They are reused from frame to frame, and all freed at the end. */
final class Session implements Accelerator, AutoCloseable {
  /** Kernels index with an int, and a launch may run a group's worth of items past the end. */
  private static final long MOST_FLOATS = Integer.MAX_VALUE - 1024;

  /**
   * A spare buffer serves if it is at most so many times too large. It saves the denoiser a
   * quarter.
   */
  private static final int LOOSEST_FIT = 2;

  /** Rows are arrays of their own, so they travel through a block of so many floats. */
  static final int STAGING_FLOATS = 1 << 20;

  /** Kept for the next session: direct memory is freed only by a garbage collection. */
  private static final FloatBuffer STAGING =
      ByteBuffer.allocateDirect(STAGING_FLOATS * Float.BYTES)
          .order(ByteOrder.nativeOrder())
          .asFloatBuffer();

  private final Device opened;
  private final Consumer<DeviceFailure> onFailure;
  private final IdentityHashMap<Buffer, Long> sizes = new IdentityHashMap<>();
  private final List<Buffer> spare = new ArrayList<>();
  private volatile boolean closed;

  /** Moves a run of samples of one row, whose place on the device is {@code offset}. */
  @FunctionalInterface
  private interface Piece {
    void move(float[] row, int from, int count, int offset);
  }

  Session(Device device, Consumer<DeviceFailure> onFailure) {
    opened = device;
    this.onFailure = onFailure;
  }

  @Override
  public synchronized Buffer take(long floats) {
    Device device = device();
    if (floats > MOST_FLOATS) {
      throw new DeviceFailure("the frame is too large for its kernels");
    }
    Optional<Buffer> fitting =
        spare.stream()
            .filter(one -> size(one) >= floats && size(one) <= LOOSEST_FIT * floats)
            .min(Comparator.comparingLong(this::size));
    if (fitting.isPresent()) {
      spare.remove(fitting.get());
      return fitting.get();
    }
    Buffer buffer;
    try {
      buffer = device.allocate((int) floats);
    } catch (DeviceFailure e) {
      if (!e.isOutOfMemory() || spare.isEmpty()) {
        throw e;
      }
      free(spare);
      buffer = device.allocate((int) floats);
    }
    sizes.put(buffer, floats);
    return buffer;
  }

  @Override
  public synchronized void release(Buffer buffer) {
    spare.add(buffer);
  }

  @Override
  public void upload(float[][][] rows, int width, Buffer to) {
    int total = rows.length * rows[0].length * width;
    inPieces(
        rows,
        width,
        (row, from, count, offset) -> {
          int inBlock = offset % STAGING_FLOATS;
          STAGING.clear().put(inBlock, row, from, count);
          if (inBlock + count == STAGING_FLOATS || offset + count == total) {
            device().upload(STAGING.limit(inBlock + count), to, offset - inBlock);
          }
        });
  }

  @Override
  public void download(Buffer buffer, float[][][] rows, int width) {
    int total = rows.length * rows[0].length * width;
    inPieces(
        rows,
        width,
        (row, from, count, offset) -> {
          if (offset % STAGING_FLOATS == 0) {
            device()
                .download(buffer, offset, STAGING.limit(Math.min(STAGING_FLOATS, total - offset)));
          }
          STAGING.get(offset % STAGING_FLOATS, row, from, count);
        });
  }

  @Override
  public void launch(String kernel, int items, List<Object> arguments) {
    device().launch(kernel, items, arguments);
  }

  @Override
  public void abandon(DeviceFailure failure) {
    close();
    onFailure.accept(failure);
  }

  @Override
  public synchronized void close() {
    closed = true;
    free(new ArrayList<>(sizes.keySet()));
  }

  /**
   * A frame may be made while another waits for it, and that one's buffers are gone after a
   * failure.
   */
  private Device device() {
    if (closed) {
      throw new DeviceFailure("its use has ended");
    }
    return opened;
  }

  private long size(Buffer buffer) {
    return Objects.requireNonNull(sizes.get(buffer));
  }

  /** Frees these, which include all the spare ones. */
  private void free(List<Buffer> buffers) {
    for (Buffer buffer : buffers) {
      sizes.remove(buffer);
      try {
        opened.free(buffer);
      } catch (DeviceFailure expected) {
        // A device that has failed may refuse. No result depends on it, and the rest must be tried.
      }
    }
    spare.clear();
  }

  /** Goes through the samples in the device's order, in pieces that cross no block's end. */
  private static void inPieces(float[][][] rows, int width, Piece piece) {
    synchronized (STAGING) {
      int offset = 0;
      for (float[][] channels : rows) {
        for (float[] row : channels) {
          int from = 0;
          while (from < width) {
            int count = Math.min(width - from, STAGING_FLOATS - offset % STAGING_FLOATS);
            piece.move(row, from, count, offset);
            from += count;
            offset += count;
          }
        }
      }
    }
  }
}
