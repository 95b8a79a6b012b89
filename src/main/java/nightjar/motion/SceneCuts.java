package nightjar.motion;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import nightjar.compute.Job;
import nightjar.filter.Thumbnail;
import nightjar.image.Series;
import nightjar.image.Workspace;

/**
 * Where one shot of a series ends and the next begins, judged on thumbnails. There is a cut where
 * the brightness jumps, as at a black frame, or where no small shift makes two frames alike once
 * their brightness is matched. Fades and pans are not cuts.
 */
public final class SceneCuts {
  private static final int CELLS = 24;
  private static final int MOST_SHIFT = 2;

  /** Added to mean brightness, so that frames that are both nearly black are alike. */
  private static final double DARK = 0.004;

  private static final double BRIGHTNESS_JUMP = 1.8;

  /** Unrelated frames differ by about 0.7 of the sum of their contrasts. */
  private static final double UNLIKE = 0.4;

  /** A difference below this share of the brightness may be noise on a flat scene. */
  private static final double NEGLIGIBLE = 0.05;

  private final Series series;
  private final BitSet judged = new BitSet();
  private final BitSet cuts = new BitSet();
  private final Map<Integer, float[][]> thumbnails = new HashMap<>();

  public SceneCuts(Series series) {
    this.series = series;
  }

  /** Whether frame {@code t} begins a shot. The first frame does, and so does the series' end. */
  public boolean before(int t, Job job) {
    if (t <= 0 || t >= series.length()) {
      return true;
    }
    if (!judged.get(t)) {
      thumbnails.keySet().removeIf(kept -> Math.abs(kept - t) > 1);
      cuts.set(t, areUnlike(thumbnail(t - 1, job), thumbnail(t, job)));
      judged.set(t);
    }
    return cuts.get(t);
  }

  /** The first frame of {@code t}'s shot, looking back at most {@code reach} frames. */
  public int first(int t, int reach, Job job) {
    int first = t;
    while (first > t - reach && !before(first, job)) {
      first--;
    }
    return first;
  }

  /** The last frame of {@code t}'s shot, looking ahead at most {@code reach} frames. */
  public int last(int t, int reach, Job job) {
    int last = t;
    while (last < t + reach && !before(last + 1, job)) {
      last++;
    }
    return last;
  }

  private float[][] thumbnail(int t, Job job) {
    return thumbnails.computeIfAbsent(
        t,
        key -> {
          try (Workspace work = new Workspace(job)) {
            return Thumbnail.of(series.frame(t, work), CELLS, work);
          }
        });
  }

  private static boolean areUnlike(float[][] a, float[][] b) {
    double meanA = deviation(a, 0);
    double meanB = deviation(b, 0);
    double gain = (meanA + DARK) / (meanB + DARK);
    if (Math.max(gain, 1 / gain) > BRIGHTNESS_JUMP) {
      return true;
    }
    double contrast = deviation(a, meanA) + gain * deviation(b, meanB);
    double allowed = UNLIKE * contrast + NEGLIGIBLE * (meanA + DARK);
    int across = Math.min(MOST_SHIFT, a[0].length / 8);
    int down = Math.min(MOST_SHIFT, a.length / 6);
    for (int dy = -down; dy <= down; dy++) {
      for (int dx = -across; dx <= across; dx++) {
        if (difference(a, b, gain, dx, dy) <= allowed) {
          return false;
        }
      }
    }
    return true;
  }

  /** The mean distance of the cells from a value. */
  private static double deviation(float[][] cells, double from) {
    double sum = 0;
    for (float[] row : cells) {
      for (float cell : row) {
        sum += Math.abs(cell - from);
      }
    }
    return sum / (cells.length * cells[0].length);
  }

  private static double difference(float[][] a, float[][] b, double gain, int dx, int dy) {
    double sum = 0;
    int count = 0;
    for (int y = Math.max(0, -dy); y < a.length - Math.max(0, dy); y++) {
      for (int x = Math.max(0, -dx); x < a[0].length - Math.max(0, dx); x++) {
        sum += Math.abs(a[y][x] + DARK - gain * (b[y + dy][x + dx] + DARK));
        count++;
      }
    }
    return sum / count;
  }
}
