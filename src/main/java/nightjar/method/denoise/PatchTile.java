package nightjar.method.denoise;

import java.util.Arrays;
import nightjar.compute.Buffers;
import nightjar.compute.Kernels;
import nightjar.compute.Rows;
import nightjar.image.Planes;

/**
 * The sums of {@link PatchFilter} for one square of a frame. The square and its margin are laid end
 * to end in one row, so that any displacement is a slide along it and every loop is long.
 */
final class PatchTile {
  static final int SIDE = 48;

  private static final int NEAREST = 7;
  private static final int RADIUS = 3;
  private static final int SEARCH = 2;
  private static final int CANDIDATES = (2 * SEARCH + 1) * (2 * SEARCH + 1);
  private static final int MARGIN = RADIUS + SEARCH;
  private static final int PITCH = SIDE + 2 * MARGIN;

  /** The samples from the square's first pixel to its last, and from those of its patches. */
  private static final int PIXELS = (SIDE - 1) * PITCH + SIDE;

  private static final int PATCHES = PIXELS + 2 * RADIUS * (PITCH + 1);

  /** The Gaussian over a patch, with a deviation of two pixels. */
  private static final float[] TAPS = gaussian(2);

  /** Weights below e to this power count for nothing beside the pixel's own. */
  private static final float LEAST_EXPONENT = -30;

  private final int left;
  private final int top;
  private final float exponent;
  private final float[][] own;
  private final float[][] other;
  private final float[][] sums;
  private final float[][] distances;
  private final float[][] nearest;
  private final float[] total;
  private final float[] trust;
  private final float[] moved;
  private final float[] spare;

  /** An aligned frame, how far each of its pixels is trusted, and its weight in time. */
  record Source(Planes picture, Planes trust, float decay) {}

  PatchTile(Planes frame, int column, int line, double sigma, Buffers buffers) {
    left = column * SIDE;
    top = line * SIDE;
    exponent = (float) (-1 / (2 * sigma * sigma + Shrinkage.LEAST_VARIANCE));
    int channels = frame.shape().channels();
    own = buffers.rows(channels, PITCH * PITCH);
    other = buffers.rows(channels, PITCH * PITCH);
    sums = buffers.rows(channels, PIXELS);
    distances = buffers.rows(CANDIDATES, PATCHES);
    nearest = buffers.rows(NEAREST, PIXELS);
    float[][] rows = buffers.rows(4, PITCH * PITCH);
    total = rows[0];
    trust = rows[1];
    moved = rows[2];
    spare = rows[3];
    Arrays.fill(total, 0);
    for (int c = 0; c < channels; c++) {
      Frames.square(frame, c, left - MARGIN, top - MARGIN, PITCH, other[c]);
      System.arraycopy(other[c], start(CANDIDATES / 2), own[c], 0, PATCHES);
      Arrays.fill(sums[c], 0);
    }
  }

  /** Adds the nearest patches of one frame. Patches that tie with the last are taken too. */
  void add(Source source) {
    for (int c = 0; c < other.length; c++) {
      Frames.square(source.picture, c, left - MARGIN, top - MARGIN, PITCH, other[c]);
    }
    Frames.square(source.trust, 0, left, top, PITCH, trust);
    Rows.affine(trust, source.decay, 0, trust, PIXELS);
    for (float[] rank : nearest) {
      Arrays.fill(rank, Float.MAX_VALUE);
    }
    for (int k = 0; k < CANDIDATES; k++) {
      measure(k, distances[k]);
      Rows.copy(distances[k], moved, PIXELS);
      for (float[] rank : nearest) {
        order(rank, moved);
      }
    }
    for (int k = 0; k < CANDIDATES; k++) {
      float[] weight = weigh(distances[k], nearest[NEAREST - 1]);
      Rows.add(total, weight, total, PIXELS);
      for (int c = 0; c < other.length; c++) {
        System.arraycopy(other[c], start(k) + RADIUS * (PITCH + 1), moved, 0, PIXELS);
        Rows.addProduct(sums[c], weight, moved, sums[c], PIXELS);
      }
    }
  }

  void write(Planes result) {
    int width = Math.min(SIDE, result.shape().width() - left);
    for (int c = 0; c < sums.length; c++) {
      Rows.divide(sums[c], total, sums[c], PIXELS);
      for (int y = 0; y < Math.min(SIDE, result.shape().height() - top); y++) {
        System.arraycopy(sums[c], y * PITCH, result.at(top + y)[c], left, width);
      }
    }
  }

  private static float[] gaussian(double sigma) {
    double[] bell = new double[2 * RADIUS + 1];
    Arrays.setAll(bell, i -> StrictMath.exp(-(i - RADIUS) * (i - RADIUS) / (2 * sigma * sigma)));
    double sum = Arrays.stream(bell).sum();
    float[] taps = new float[bell.length];
    for (int i = 0; i < taps.length; i++) {
      taps[i] = (float) (bell[i] / sum);
    }
    return taps;
  }

  /** Where the patch of a candidate for the square's first pixel begins. */
  private static int start(int candidate) {
    return candidate / (2 * SEARCH + 1) * PITCH + candidate % (2 * SEARCH + 1);
  }

  private void measure(int candidate, float[] distance) {
    Arrays.fill(distance, 0);
    for (int c = 0; c < other.length; c++) {
      System.arraycopy(other[c], start(candidate), moved, 0, PATCHES);
      Rows.subtract(own[c], moved, moved, PATCHES);
      Rows.addProduct(distance, moved, moved, distance, PATCHES);
    }
    blur(distance, PITCH, spare, PIXELS + 2 * RADIUS);
    blur(spare, 1, distance, PIXELS);
  }

  private void blur(float[] in, int step, float[] out, int n) {
    Rows.affine(in, TAPS[0], 0, out, n);
    for (int tap = 1; tap < TAPS.length; tap++) {
      System.arraycopy(in, tap * step, moved, 0, n);
      Rows.mix(out, 1, moved, TAPS[tap], out, n);
    }
  }

  private static void order(float[] lower, float[] higher) {
    for (int i = 0; i < PIXELS; i++) {
      float a = lower[i];
      float b = higher[i];
      lower[i] = Math.min(a, b);
      higher[i] = Math.max(a, b);
    }
  }

  /** Eq. 6. A distance beyond the farthest of the nearest is made enormous, without a branch. */
  private float[] weigh(float[] distance, float[] farthest) {
    float[] weight = spare;
    float scale = exponent;
    for (int i = 0; i < PIXELS; i++) {
      float beyond = distance[i] - farthest[i];
      float penalised = distance[i] + 1e9f * (beyond + Math.abs(beyond));
      weight[i] = Math.max(LEAST_EXPONENT, penalised * scale);
    }
    Kernels.math().exp(weight, weight, PIXELS);
    Rows.multiply(weight, trust, weight, PIXELS);
    return weight;
  }
}
