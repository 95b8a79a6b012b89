package nightjar.image;

import java.util.IdentityHashMap;
import nightjar.compute.Buffers;

/** One thread's share of a pass: a range of rows, the windows on its frames, and spare rows. */
public final class Band {
  private final Shares.Range range;
  private final int width;
  private final Buffers buffers;
  private final IdentityHashMap<Frame, Window> windows = new IdentityHashMap<>();

  Band(Shares.Range range, int width, Buffers buffers) {
    this.range = range;
    this.width = width;
    this.buffers = buffers;
  }

  /** The first of the band's own rows. */
  public int first() {
    return range.first();
  }

  /**
   * Whether row {@code y} is this band's own. Stages also make rows just outside their band. The
   * answer is final only up to 16 rows ahead of the last reader: another thread may take over the
   * rest.
   */
  public boolean owns(int y) {
    return y >= range.first() && y < range.end();
  }

  /** The rows of a frame that was declared as an input. */
  public Window window(Frame frame) {
    Window window = frame instanceof Planes planes ? planes : windows.get(frame);
    if (window == null) {
      throw new AssertionError("a stage reads a frame that is not among its inputs");
    }
    return window;
  }

  /** A spare row of the frame's width, holding anything, until the band ends. */
  public float[] row() {
    return rows(1)[0];
  }

  /** Several spare rows; see {@link #row}. */
  public float[][] rows(int count) {
    return buffers.rows(count, width);
  }

  /** Where the spare rows come from, for rows of another width. */
  public Buffers buffers() {
    return buffers;
  }

  void open(Frame frame, Window window) {
    windows.put(frame, window);
  }
}
