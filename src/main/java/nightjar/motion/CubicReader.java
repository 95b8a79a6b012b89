package nightjar.motion;

import nightjar.compute.Buffers;
import nightjar.compute.Rows;
import nightjar.compute.Stencils;
import nightjar.image.Planes;

/**
 * Cubic interpolation in loops that vectorise.
 *
 * <p>Flow is smooth, so a row falls into a few runs whose places all lie within a pixel of one
 * whole shift. Five taps around that shift hold every such place's four. The runs' source rows are
 * copied end to end, filtered downwards with each column's own fraction, and then across.
 */
final class CubicReader implements Interpolation.Reader {
  static final float A = -0.75f;
  private static final int TAPS = 5;

  /** The columns that a run reads beyond each of its ends. */
  private static final int MARGIN = TAPS / 2;

  /** Room for the margins of a usual row's runs; a row with more is done in several batches. */
  private static final int EXTRA = 64;

  private final Planes frame;
  private final int width;
  private final float[][][] sources;
  private final float[][] weightsAcross;
  private final float[][] weightsDown;
  private final float[][] spare;
  private final float[] across;
  private final float[] down;
  private final float[] columns;

  /** How far to the right of its own column each pixel is read. */
  private final float[] moves;

  /** The first pixel of each run of the batch, and then the end of the last. */
  private final int[] starts;

  CubicReader(Planes frame, Buffers buffers) {
    this.frame = frame;
    width = frame.shape().width();
    int room = width + EXTRA;
    sources = buffers.block(frame.shape().channels(), TAPS, room);
    weightsAcross = buffers.rows(TAPS, room);
    weightsDown = buffers.rows(TAPS, room);
    spare = buffers.rows(TAPS + 1, room);
    across = buffers.rows(1, room)[0];
    down = buffers.rows(1, room)[0];
    moves = buffers.rows(1, room)[0];
    columns = buffers.rows(1, room)[0];
    for (int x = 0; x < width; x++) {
      columns[x] = x;
    }
    starts = new int[EXTRA / (2 * MARGIN) + 1];
  }

  @Override
  public void read(float[] xs, float[] ys, float[][] out) {
    Rows.subtract(xs, columns, moves, width);
    for (int x = 0; x < width; ) {
      int runs = 0;
      int filled = 0;
      starts[0] = x;
      while (x < width && runs < starts.length - 1) {
        int end = gather(ys, x, filled);
        filled += end - x + 2 * MARGIN;
        x = end;
        starts[++runs] = end;
      }
      filter(runs, filled, out);
    }
  }

  /** Copies the run that begins at pixel {@code first} to column {@code to}, and gives its end. */
  private int gather(float[] ys, int first, int to) {
    int shift = Math.round(moves[first]);
    int column = first + shift;
    int row = (int) (ys[first] + 0.5f);
    int end = end(moves, shift, ys, row, first + 1, width);
    int k = to + MARGIN + end - first;
    System.arraycopy(moves, first, across, to + MARGIN, end - first);
    System.arraycopy(ys, first, down, to + MARGIN, end - first);
    lower(across, shift, down, row, to + MARGIN, k);
    for (int m = 0; m < MARGIN; m++) {
      across[to + m] = 0;
      across[k + m] = 0;
      down[to + m] = down[to + MARGIN];
      down[k + m] = down[k - 1];
    }
    for (int tap = 0; tap < TAPS; tap++) {
      float[][] source = frame.at(Interpolation.within(row + tap - MARGIN, frame.shape().height()));
      for (int c = 0; c < sources.length; c++) {
        copy(source[c], column - MARGIN, sources[c][tap], to, k + MARGIN - to);
      }
    }
    return end;
  }

  private static int end(float[] moves, float shift, float[] ys, float row, int from, int width) {
    for (int x = from; x < width; x++) {
      if (Math.abs(moves[x] - shift) > 1 || Math.abs(ys[x] - row) > 1) {
        return x;
      }
    }
    return width;
  }

  private static void lower(
      float[] across, float shift, float[] down, float row, int from, int to) {
    for (int k = from; k < to; k++) {
      across[k] -= shift;
      down[k] -= row;
    }
  }

  private void copy(float[] row, int from, float[] out, int to, int count) {
    int before = Math.max(0, -from);
    int inside = Math.min(count, width - from) - before;
    System.arraycopy(row, from + before, out, to + before, inside);
    for (int k = 0; k < before; k++) {
      out[to + k] = row[0];
    }
    for (int k = before + inside; k < count; k++) {
      out[to + k] = row[width - 1];
    }
  }

  private void filter(int runs, int n, float[][] out) {
    weigh(across, weightsAcross, n);
    weigh(down, weightsDown, n);
    float[] middle = spare[MARGIN];
    float[] result = spare[TAPS];
    for (int c = 0; c < out.length; c++) {
      sum(sources[c], weightsDown, middle, n);
      for (int tap = 0; tap < TAPS; tap++) {
        if (tap != MARGIN) {
          Stencils.shift(middle, tap - MARGIN, spare[tap], n);
        }
      }
      sum(spare, weightsAcross, result, n);
      for (int run = 0; run < runs; run++) {
        int from = starts[run] - starts[0] + (2 * run + 1) * MARGIN;
        System.arraycopy(result, from, out[c], starts[run], starts[run + 1] - starts[run]);
      }
    }
  }

  /** The weights for fractions from -1 to 1. The middle one is left out: see {@link #sum}. */
  private void weigh(float[] fractions, float[][] weights, int n) {
    float[] forwards = spare[0];
    float[] backwards = spare[1];
    for (int i = 0; i < n; i++) {
      forwards[i] = 0.5f * (Math.abs(fractions[i]) + fractions[i]);
    }
    Rows.subtract(forwards, fractions, backwards, n);
    side(forwards, backwards, weights[3], weights[4], n);
    side(backwards, forwards, weights[1], weights[0], n);
  }

  /** The two taps on one side, for a place that is {@code towards} it or else {@code away}. */
  private static void side(float[] towards, float[] away, float[] near, float[] far, int n) {
    for (int i = 0; i < n; i++) {
      float t = towards[i];
      near[i] = t * (t * (2 * A + 3 - (A + 2) * t) - A);
    }
    for (int i = 0; i < n; i++) {
      float a = away[i];
      near[i] += a * (A + a * (A * a - 2 * A));
    }
    for (int i = 0; i < n; i++) {
      float t = towards[i];
      far[i] = t * t * (A - A * t);
    }
  }

  /** Sums differences from the middle tap, so that a flat region stays exactly flat. */
  private static void sum(float[][] taps, float[][] weights, float[] out, int n) {
    addPair(taps[MARGIN], taps, weights, 0, out, n);
    addPair(out, taps, weights, MARGIN + 1, out, n);
  }

  private static void addPair(
      float[] base, float[][] taps, float[][] weights, int first, float[] out, int n) {
    float[] middle = taps[MARGIN];
    float[] a = taps[first];
    float[] b = taps[first + 1];
    float[] p = weights[first];
    float[] q = weights[first + 1];
    for (int i = 0; i < n; i++) {
      float m = middle[i];
      out[i] = base[i] + (p[i] * (a[i] - m) + q[i] * (b[i] - m));
    }
  }
}
