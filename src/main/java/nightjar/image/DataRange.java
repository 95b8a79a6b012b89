package nightjar.image;

import java.util.Arrays;
import java.util.function.IntConsumer;
import nightjar.compute.Job;

/**
 * The range of values that a channel really uses, unmoved by hot and dead pixels.
 *
 * <p>A percentile would clip sparse bright spots, which are what many specimens consist of. So a
 * value counts by its neighbours instead: the core of a plane's range is what at least three
 * touching pixels reach. A value outside the core counts if it is close to it, or if it is a peak
 * with two neighbours half as high, as the optics make every real one.
 */
public final class DataRange {
  /** How far outside the core a lone value still counts, as a share of the core. */
  private static final float MARGIN = 0.05f;

  private final Extremes trusted = new Extremes();
  private final Extremes all = new Extremes();

  /** The lowest and highest value so far. */
  private static final class Extremes {
    private float low = Float.POSITIVE_INFINITY;
    private float high = Float.NEGATIVE_INFINITY;

    synchronized void include(Extremes other) {
      low = Math.min(low, other.low);
      high = Math.max(high, other.high);
    }

    void include(float value) {
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
  }

  /** Decides what a sample outside the extremes found so far adds to them. */
  private interface Rule {
    void judge(float value, float secondLowest, float secondHighest, Extremes found);
  }

  /** Takes one more plane into account. NaN and infinities are passed over. */
  public void include(Samples samples, int width, int height, Job job) {
    Frame plane = new StoredValues(samples, new Shape(width, height, 1));
    Extremes core = new Extremes();
    search(
        plane,
        job,
        core,
        (value, secondLowest, secondHighest, found) -> {
          found.low = Math.min(found.low, Math.max(value, secondLowest));
          found.high = Math.max(found.high, Math.min(value, secondHighest));
        });
    float margin = MARGIN * (core.high - core.low);
    Extremes wide = new Extremes();
    wide.include(core);
    all.include(core);
    search(
        plane,
        job,
        wide,
        (value, secondLowest, secondHighest, found) -> {
          boolean near = value >= core.low - margin && value <= core.high + margin;
          boolean peak = value > core.high && value - secondHighest <= secondHighest - core.low;
          if (near || peak) {
            found.include(value);
          }
          synchronized (all) {
            all.include(value);
          }
        });
    trusted.include(wide);
  }

  /** The range found, or for flat data, which has none, {@code nominal} widened to hold it. */
  public Levels levels(Levels nominal) {
    if (trusted.high > trusted.low) {
      return new Levels(trusted.low, trusted.high);
    }
    if (all.high > all.low) {
      return new Levels(all.low, all.high);
    }
    return new Levels(Math.min(nominal.black(), all.low), Math.max(nominal.white(), all.high));
  }

  private static void search(Frame plane, Job job, Extremes total, Rule rule) {
    try (Workspace work = new Workspace(job)) {
      work.scan(band -> searcher(band.window(plane), plane.shape(), total, rule), plane.within(1));
    }
  }

  private static IntConsumer searcher(Window window, Shape shape, Extremes total, Rule rule) {
    Extremes found = new Extremes();
    synchronized (total) {
      found.include(total);
    }
    float[] around = new float[8];
    return y -> {
      float[] row = window.at(y)[0];
      for (int x = 0; x < shape.width(); x++) {
        float value = row[x];
        if ((value < found.low || value > found.high) && Float.isFinite(value)) {
          int count = sortNeighbours(window, shape, x, y, around);
          float secondLowest = count < 2 ? value : around[1];
          float secondHighest = count < 2 ? value : around[count - 2];
          rule.judge(value, secondLowest, secondHighest, found);
        }
      }
      total.include(found);
    };
  }

  private static int sortNeighbours(Window window, Shape shape, int x, int y, float[] around) {
    int count = 0;
    for (int v = Math.max(0, y - 1); v <= Math.min(shape.height() - 1, y + 1); v++) {
      float[] row = window.at(v)[0];
      for (int u = Math.max(0, x - 1); u <= Math.min(shape.width() - 1, x + 1); u++) {
        if ((u != x || v != y) && Float.isFinite(row[u])) {
          around[count++] = row[u];
        }
      }
    }
    Arrays.sort(around, 0, count);
    return count;
  }

  /** A plane's values as they are stored. */
  private static final class StoredValues extends Stage {
    private final Samples samples;

    StoredValues(Samples samples, Shape shape) {
      super(shape);
      this.samples = samples;
    }

    @Override
    protected RowMaker start(Band band) {
      return (y, out) -> samples.read(y, Levels.UNIT, out[0]);
    }
  }
}
