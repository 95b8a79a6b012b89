package nightjar.motion;

import static nightjar.motion.Mosaic.PLACES;
import static nightjar.motion.Mosaic.SIDE;

import java.util.Arrays;
import nightjar.compute.Buffers;
import nightjar.compute.Rows;

/**
 * Variational refinement of a field on one level: the least of a robust brightness term plus the
 * field's total variation, by over-relaxation. Its planes are laid out as a {@link Mosaic}.
 *
 * <p>The brightness term is measured against the frames' own slopes and their typical mismatch. So
 * a dark clip gives the flow of a bright one, and noisier frames give a smoother field.
 */
final class Refinement {
  private static final int SWEEPS = 4;
  private static final float OVER_RELAXATION = 1.85f;
  private static final float SMOOTHNESS = 0.6f;

  /** Slopes below this many typical mismatches say little about motion. */
  private static final float NOISE_SLOPE = 1.7f;

  /** Changes of the field below this, per sample, are smoothed as if it were elastic. */
  private static final float GENTLE = 0.025f;

  /** Misalignments above this, in samples, count less than their square. */
  private static final float SLIGHT = 0.25f;

  /** Far below one step of 16-bit data; it keeps flat, identical frames from dividing by zero. */
  static final float LEAST_MISMATCH = 1e-6f;

  /** The same for the places beyond the plane's edge, which are tied to nothing. */
  private static final float LEAST_TIE = 1e-6f;

  /** Turns a distance from an edge into a step, with no branch. */
  private static final float ABRUPT = 1024;

  /** The order of a sweep: first the places of one colour of a chessboard, then the others. */
  private static final int[] SWEEP = {0, 2, 5, 7, 8, 10, 13, 15, 1, 3, 4, 6, 9, 11, 12, 14};

  private final Grid here;
  private final Grid there;
  private final Mosaic mosaic;
  private final int n;
  private final float[][] corners;
  private final float[][] spare;

  /** This frame, the other as the field aligns it, and the field. */
  private final float[][] own;

  private final float[][] warped;
  private final float[][] u;
  private final float[][] v;

  /** The brightness term is (slopeX u + slopeY v + offset)², times {@link #gain}. */
  private final float[][] slopeX;

  private final float[][] slopeY;
  private final float[][] offset;
  private final float[][] gain;

  /** The ties to the next sample across and down, which are 0 at the edges. */
  private final float[][] right;

  private final float[][] below;
  private final float[][] inverseTies;

  Refinement(Grid here, Grid there, Buffers buffers) {
    this.here = here;
    this.there = there;
    mosaic = new Mosaic(here, buffers);
    n = mosaic.lanes;
    corners = mosaic.corners();
    spare = mosaic.rows(6);
    own = mosaic.plane();
    warped = mosaic.plane();
    u = mosaic.plane();
    v = mosaic.plane();
    slopeX = mosaic.plane();
    slopeY = mosaic.plane();
    offset = mosaic.plane();
    gain = mosaic.plane();
    right = mosaic.plane();
    below = mosaic.plane();
    inverseTies = mosaic.plane();
    mosaic.read(here, own);
  }

  /** Improves a field in place, linearising around it anew so many times. */
  void improve(Field field, int steps) {
    if (here.width < 2 || here.height < 2) {
      return;
    }
    mosaic.read(field.across(), u);
    mosaic.read(field.down(), v);
    for (int step = 0; step < steps; step++) {
      for (int place = 0; place < PLACES; place++) {
        warp(place);
      }
      slopes();
      for (int place = 0; place < PLACES; place++) {
        tie(place);
      }
      float noise = NOISE_SLOPE * typicalMismatch() + LEAST_MISMATCH;
      for (int place = 0; place < PLACES; place++) {
        linearise(place, noise * noise);
      }
      for (int k = 0; k < SWEEPS * PLACES; k++) {
        relax(SWEEP[k % PLACES]);
      }
    }
    mosaic.write(u, field.across());
    mosaic.write(v, field.down());
  }

  /** Also starts the gain: at 1 where the field points into the other frame, and else at 0. */
  private void warp(int place) {
    float[] xs = spare[0];
    float[] ys = spare[1];
    Rows.add(corners[0], u[place], xs, n);
    Rows.affine(xs, 1, place % SIDE, xs, n);
    Rows.add(corners[1], v[place], ys, n);
    Rows.affine(ys, 1, Math.floorDiv(place, SIDE), ys, n);
    Arrays.fill(gain[place], 1);
    keepInside(xs, there.width, gain[place], n);
    keepInside(ys, there.height, gain[place], n);
    mosaic.clearEdges(gain[place], place, 0, 0);
    there.locate(xs, ys, spare[2], n);
    there.read(spare[2], xs, ys, warped[place], n);
  }

  private static void keepInside(float[] places, int size, float[] gain, int n) {
    float middle = (size - 1) / 2f;
    float reach = size / 2f;
    for (int i = 0; i < n; i++) {
      gain[i] = Math.min(gain[i], Math.max(0, (reach - Math.abs(places[i] - middle)) * ABRUPT));
    }
  }

  /** The mean slopes of the two frames. Their sum and its steps borrow planes not yet in use. */
  private void slopes() {
    float[][] sum = offset;
    for (int p = 0; p < PLACES; p++) {
      Rows.add(own[p], warped[p], sum[p], n);
    }
    for (int p = 0; p < PLACES; p++) {
      step(sum, p, right[p], below[p]);
    }
    for (int p = 0; p < PLACES; p++) {
      Rows.mix(right[p], 0.25f, mosaic.west(right, p, spare[0]), 0.25f, slopeX[p], n);
      Rows.mix(below[p], 0.25f, mosaic.north(below, p, spare[0]), 0.25f, slopeY[p], n);
    }
  }

  /** The change of a plane to the next sample across and down; 0 at the edges. */
  private void step(float[][] plane, int place, float[] across, float[] down) {
    Rows.subtract(mosaic.east(plane, place, across), plane[place], across, n);
    Rows.subtract(mosaic.south(plane, place, down), plane[place], down, n);
    mosaic.clearEdges(across, place, 1, 0);
    mosaic.clearEdges(down, place, 0, 1);
  }

  /** As {@link Grid#typicalMismatch}, from two places of some of the squares. */
  private float typicalMismatch() {
    Magnitudes sizes = new Magnitudes();
    int stride = Math.max(1, n * 2 / Grid.MEDIAN_SAMPLES) | 1;
    for (int place : new int[] {0, 2 * SIDE + 2}) {
      for (int i = 0; i < n; i += stride) {
        if (varies(own, place, i) && varies(warped, place, i)) {
          sizes.add(own[place][i] - warped[place][i]);
        }
      }
    }
    return sizes.median();
  }

  private static boolean varies(float[][] plane, int place, int i) {
    return plane[place][i] != plane[place + 1][i] || plane[place][i] != plane[place + SIDE][i];
  }

  private void tie(int place) {
    float[] ux = spare[0];
    float[] uy = spare[1];
    float[] vx = spare[2];
    float[] vy = spare[3];
    float[] tie = right[place];
    step(u, place, ux, uy);
    step(v, place, vx, vy);
    squares(ux, vx, ux, n);
    squares(uy, vy, uy, n);
    for (int i = 0; i < n; i++) {
      tie[i] = SMOOTHNESS / (float) Math.sqrt(ux[i] + uy[i] + GENTLE * GENTLE);
    }
    Rows.copy(tie, below[place], n);
    mosaic.clearEdges(tie, place, 1, 0);
    mosaic.clearEdges(below[place], place, 0, 1);
  }

  private void linearise(int place, float noise) {
    float[] change = spare[0];
    float[] steepness = spare[1];
    float[] slack = spare[2];
    float[] ties = inverseTies[place];
    Rows.subtract(warped[place], own[place], change, n);
    squares(slopeX[place], slopeY[place], steepness, n);
    for (int i = 0; i < n; i++) {
      float scale = steepness[i] + noise;
      slack[i] = (float) Math.sqrt(scale * (change[i] * change[i] + SLIGHT * SLIGHT * scale));
    }
    products(slopeX[place], u[place], slopeY[place], v[place], offset[place], n);
    Rows.subtract(change, offset[place], offset[place], n);
    Rows.add(right[place], mosaic.west(right, place, spare[0]), ties, n);
    Rows.add(below[place], mosaic.north(below, place, spare[0]), spare[0], n);
    float[] others = spare[0];
    float[] weight = gain[place];
    for (int i = 0; i < n; i++) {
      float all = ties[i] + others[i] + LEAST_TIE;
      weight[i] /= all * slack[i] + steepness[i];
      ties[i] = 1 / all;
    }
  }

  private void relax(int place) {
    float[] west = mosaic.west(right, place, spare[0]);
    float[] north = mosaic.north(below, place, spare[1]);
    float[] meanU = spare[2];
    float[] meanV = spare[3];
    mean(u, place, west, north, meanU);
    mean(v, place, west, north, meanV);
    float[] pull = spare[0];
    float[] sx = slopeX[place];
    float[] sy = slopeY[place];
    float[] rest = offset[place];
    float[] weight = gain[place];
    for (int i = 0; i < n; i++) {
      pull[i] = weight[i] * (sx[i] * meanU[i] + sy[i] * meanV[i] + rest[i]);
    }
    move(u[place], meanU, sx, pull, n);
    move(v[place], meanV, sy, pull, n);
  }

  /** The mean of the four neighbours, by their ties. */
  private void mean(float[][] plane, int place, float[] west, float[] north, float[] out) {
    float[] before = mosaic.west(plane, place, spare[4]);
    products(west, before, right[place], mosaic.east(plane, place, spare[5]), out, n);
    float[] above = mosaic.north(plane, place, spare[4]);
    float[] under = mosaic.south(plane, place, spare[5]);
    float[] south = below[place];
    float[] inverse = inverseTies[place];
    for (int i = 0; i < n; i++) {
      out[i] = (out[i] + (north[i] * above[i] + south[i] * under[i])) * inverse[i];
    }
  }

  private static void move(float[] field, float[] mean, float[] slope, float[] pull, int n) {
    for (int i = 0; i < n; i++) {
      field[i] += OVER_RELAXATION * (mean[i] - slope[i] * pull[i] - field[i]);
    }
  }

  private static void products(float[] a, float[] b, float[] c, float[] d, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * b[i] + c[i] * d[i];
    }
  }

  private static void squares(float[] a, float[] b, float[] out, int n) {
    products(a, a, b, b, out, n);
  }
}
