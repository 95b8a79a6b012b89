package nightjar.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import nightjar.compute.Job;

/**
 * A long window of a series' frames, of which only a few are in use at a time. Where the window
 * would crowd the heap it lies outside, and a frame is copied in when it is asked for.
 */
public final class Parked {
  /** The share of the heap that a window may take, as a divisor. */
  private static final int HEAP_SHARE = 6;

  /** The frame last asked for stays in the heap. */
  private static final int AT_HAND = 1;

  private final Series source;
  private final int capacity;

  private final Recent atHand;
  private final Map<Integer, FloatBuffer> kept = new HashMap<>();

  /** Keeps at most {@code capacity} frames: those nearest in time to the newest. */
  public Parked(Series source, int capacity) {
    this(source, capacity, crowds(source.shape(), capacity));
  }

  Parked(Series source, int capacity, boolean outside) {
    this.source = source;
    this.capacity = capacity;

    atHand =
        outside
            ? new Recent(Series.of(source.length(), source.shape(), this::fetch), AT_HAND)
            : new Recent(source, capacity);
  }

  /** The heap that a window takes, with one frame that its user holds on to. */
  public static long bytes(Shape shape, int capacity) {
    return (crowds(shape, capacity) ? AT_HAND + 1 : capacity) * shape.bytes();
  }

  /** Frame {@code t}, as {@link Recent#at} gives it. */
  public Planes at(int t, Job job) {
    return atHand.at(t, job);
  }

  /** Computes a frame now unless it is kept, so that {@link #at} will take little memory. */
  public void prepare(int t, Job job) {
    if (!kept.containsKey(t)) {
      at(t, job);
    }
  }

  private static boolean crowds(Shape shape, int capacity) {
    return capacity > 3
        && shape.bytes() <= Integer.MAX_VALUE
        && capacity * shape.bytes() > Runtime.getRuntime().maxMemory() / HEAP_SHARE;
  }

  private Frame fetch(int t, Workspace work) {
    Shape shape = source.shape();
    FloatBuffer samples = kept.get(t);
    if (samples == null) {
      Planes frame = work.store(source.frame(t, work));
      samples = room(t).clear();
      for (int y = 0; y < shape.height(); y++) {
        for (float[] row : frame.at(y)) {
          samples.put(row, 0, shape.width());
        }
      }
      kept.put(t, samples);
      return frame;
    }
    FloatBuffer stored = samples;
    return new Stage(shape) {
      @Override
      protected RowMaker start(Band band) {
        return (y, out) -> {
          for (int c = 0; c < out.length; c++) {
            stored.get((y * out.length + c) * shape.width(), out[c], 0, shape.width());
          }
        };
      }
    };
  }

  private FloatBuffer room(int t) {
    if (kept.size() < capacity) {
      return ByteBuffer.allocateDirect((int) source.shape().bytes())
          .order(ByteOrder.nativeOrder())
          .asFloatBuffer();
    }
    return Objects.requireNonNull(
        kept.remove(Collections.max(kept.keySet(), Comparator.comparingInt(u -> Math.abs(u - t)))));
  }
}
