package nightjar.motion;

import static nightjar.compute.Rows.ROUNDER;

import java.util.Arrays;
import nightjar.compute.Kernels;
import nightjar.compute.Rows;

/**
 * One plane in one array, for reading at arbitrary places. A rim of one sample lies around it, so
 * that a sample's neighbours can be read without a test.
 */
final class Grid {
  /** A median of this many samples is within a few percent. */
  static final int MEDIAN_SAMPLES = 1500;

  final int width;
  final int height;
  final int stride;
  final float[] samples;

  Grid(int width, int height) {
    this.width = width;
    this.height = height;
    stride = width + 2;
    samples = new float[stride * (height + 2)];
  }

  /** Zeros, of this size. */
  Grid blank() {
    return new Grid(width, height);
  }

  int index(int x, int y) {
    return (y + 1) * stride + x + 1;
  }

  /** Repeats the edge samples in the rim, as {@link #at} and every stencil expect. */
  Grid rimmed() {
    for (int y = 0; y < height; y++) {
      int row = index(0, y);
      samples[row - 1] = samples[row];
      samples[row + width] = samples[row + width - 1];
    }
    System.arraycopy(samples, stride, samples, 0, stride);
    System.arraycopy(samples, height * stride, samples, (height + 1) * stride, stride);
    return this;
  }

  boolean holds(float x, float y) {
    return x >= -0.5f && y >= -0.5f && x <= width - 0.5f && y <= height - 0.5f;
  }

  /** The bilinear value; outside the plane, that of the nearest place on its edge. */
  float at(float x, float y) {
    float across = x > 0 ? (x < width - 1 ? x : width - 1) : 0;
    float down = y > 0 ? (y < height - 1 ? y : height - 1) : 0;
    int column = (int) across;
    int row = (int) down;
    return between(index(column, row), across - column, down - row);
  }

  /**
   * The part of {@link #at} that vectorises, for many places: gives each one's index, and leaves
   * its fractions in {@code xs} and {@code ys}.
   */
  void locate(float[] xs, float[] ys, float[] indices, int n) {
    Kernels.math().clamp(xs, 0, width - 1, xs, n);
    Kernels.math().clamp(ys, 0, height - 1, ys, n);
    for (int i = 0; i < n; i++) {
      float column = xs[i] - 0.5f + ROUNDER - ROUNDER;
      xs[i] -= column;
      indices[i] = column;
    }
    float step = stride;
    float first = index(0, 0) + ROUNDER;
    for (int i = 0; i < n; i++) {
      float row = ys[i] - 0.5f + ROUNDER - ROUNDER;
      ys[i] -= row;
      indices[i] += row * step + first;
    }
  }

  /** The values at places that were located in a plane of this size. */
  void read(float[] indices, float[] rights, float[] belows, float[] out, int n) {
    int last = index(width - 1, height - 1);
    int zero = Float.floatToRawIntBits(ROUNDER);
    for (int i = 0; i < n; i++) {
      // A place that is not a number has no index.
      int index = Float.floatToRawIntBits(indices[i]) - zero;
      out[i] = index >= 0 && index <= last ? between(index, rights[i], belows[i]) : 0;
    }
  }

  /** The bilinear value at fractions of a sample to the right of and below sample {@code i}. */
  float between(int i, float right, float below) {
    float upper = samples[i] + right * (samples[i + 1] - samples[i]);
    float lower = samples[i + stride] + right * (samples[i + stride + 1] - samples[i + stride]);
    return upper + below * (lower - upper);
  }

  /** The squared slope at sample {@code i}. */
  float steepness(int i) {
    float across = samples[i + 1] - samples[i - 1];
    float down = samples[i + stride] - samples[i - stride];
    return 0.25f * (across * across + down * down);
  }

  /** The plane at the size of the pyramid level below it, times {@code gain}. */
  Grid doubled(int fineWidth, int fineHeight, float gain) {
    Grid fine = new Grid(fineWidth, fineHeight);
    for (int y = 0; y < fineHeight; y++) {
      int upper = index(0, y / 2);
      int lower = upper + y % 2 * stride;
      int to = fine.index(0, y);
      float here = 0.5f * gain * (samples[upper] + samples[lower]);
      for (int x = 0; x < width; x++) {
        float next = 0.5f * gain * (samples[upper + x + 1] + samples[lower + x + 1]);
        fine.samples[to + 2 * x] = here;
        fine.samples[to + 2 * x + 1] = 0.5f * (here + next);
        here = next;
      }
    }
    return fine.rimmed();
  }

  Grid minus(Grid other) {
    Grid difference = blank();
    Rows.subtract(samples, other.samples, difference.samples, samples.length);
    return difference;
  }

  /** Multiplies this plane by another, in place. */
  Grid scaleBy(Grid factor) {
    Rows.multiply(samples, factor.samples, samples, samples.length);
    return this;
  }

  /** Each column's sum over {@code count} rows from {@code top} on, with the edge repeated. */
  void columnSums(int top, int count, float[] sums, float[] spare) {
    Arrays.fill(sums, 0);
    for (int row = top; row < top + count; row++) {
      System.arraycopy(samples, index(0, Interpolation.within(row, height)), spare, 0, width);
      Rows.add(sums, spare, sums, width);
    }
  }

  /** The sums over squares of this radius, with the edge repeated. */
  Grid summed(int radius) {
    Grid sums = blank();
    float[] column = new float[width + 2 * radius];
    float[] shifted = new float[width];
    float[] total = new float[width];
    for (int y = 0; y < height; y++) {
      columnSums(y - radius, 2 * radius + 1, total, shifted);
      Arrays.fill(column, 0, radius, total[0]);
      Arrays.fill(column, radius + width, column.length, total[width - 1]);
      System.arraycopy(total, 0, column, radius, width);
      System.arraycopy(column, 0, total, 0, width);
      for (int offset = 1; offset <= 2 * radius; offset++) {
        System.arraycopy(column, offset, shifted, 0, width);
        Rows.add(total, shifted, total, width);
      }
      System.arraycopy(total, 0, sums.samples, index(0, y), width);
    }
    return sums.rimmed();
  }

  /** How far apart about so many samples lie if they are spread evenly over the plane. */
  int spacing(int wanted) {
    return Math.max(1, (int) Math.sqrt((double) width * height / wanted));
  }

  /** The indices of samples spread evenly over the plane. */
  int[] spread(int wanted) {
    int step = spacing(wanted);
    int columns = (width + step - 1) / step;
    int[] indices = new int[columns * ((height + step - 1) / step)];
    Arrays.setAll(indices, k -> index(k % columns * step, k / columns * step));
    return indices;
  }

  /**
   * About the median size of the difference from an aligned plane. Where either is quite flat, as
   * clipped regions are, there is no noise to measure, and that is left out.
   */
  float typicalMismatch(Grid other) {
    Magnitudes sizes = new Magnitudes();
    for (int i : spread(MEDIAN_SAMPLES)) {
      if (isLive(other, i)) {
        sizes.add(samples[i] - other.samples[i]);
      }
    }
    return sizes.median();
  }

  /** Whether both planes vary at sample {@code i}. */
  boolean isLive(Grid other, int i) {
    return steepness(i) > 0 && other.steepness(i) > 0;
  }
}
