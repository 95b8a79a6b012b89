package nightjar.quality;

import java.util.Arrays;
import java.util.stream.IntStream;
import nightjar.image.Shape;
import nightjar.image.Window;

/**
 * The mean under a Gaussian window, row after row downwards, with the edge samples repeated. It is
 * in double precision because variances are taken as differences of two such means.
 */
final class LocalMean {
  private final double[] taps;
  private final int radius;
  private final Shape shape;
  private final Source source;
  private final double[][] ring;
  private final double[] padded;
  private final double[] shifted;
  private final double[] mean;
  private int next = Integer.MIN_VALUE;

  /** What is averaged. */
  @FunctionalInterface
  interface Source {
    /** Writes row {@code y}, which is inside the frame. */
    void fill(int y, double[] row);
  }

  LocalMean(int radius, double sigma, Shape shape, Source source) {
    this.radius = radius;
    this.shape = shape;
    this.source = source;
    double[] bell =
        IntStream.rangeClosed(-radius, radius)
            .mapToDouble(i -> StrictMath.exp(-i * i / (2 * sigma * sigma)))
            .toArray();
    double sum = Arrays.stream(bell).sum();
    taps = Arrays.stream(bell).map(weight -> weight / sum).toArray();
    ring = new double[taps.length][shape.width()];
    padded = new double[shape.width() + 2 * radius];
    shifted = new double[shape.width()];
    mean = new double[shape.width()];
  }

  /** One channel's samples. */
  static Source samples(Window rows, int channel) {
    return (y, out) -> {
      float[] row = rows.at(y)[channel];
      for (int x = 0; x < out.length; x++) {
        out[x] = row[x];
      }
    };
  }

  /** Row {@code y} of the mean, good until the next call, which must be for a lower row. */
  double[] at(int y) {
    for (next = Math.max(next, y - radius); next <= y + radius; next++) {
      across(Math.max(0, Math.min(shape.height() - 1, next)), slot(next));
    }
    Arrays.fill(mean, 0);
    for (int k = 0; k < taps.length; k++) {
      add(slot(y - radius + k), taps[k], mean);
    }
    return mean;
  }

  private double[] slot(int y) {
    return ring[Math.floorMod(y, ring.length)];
  }

  private void across(int y, double[] out) {
    int n = out.length;
    source.fill(y, out);
    System.arraycopy(out, 0, padded, radius, n);
    Arrays.fill(padded, 0, radius, out[0]);
    Arrays.fill(padded, radius + n, padded.length, out[n - 1]);
    Arrays.fill(out, 0);
    for (int k = 0; k < taps.length; k++) {
      System.arraycopy(padded, k, shifted, 0, n);
      add(shifted, taps[k], out);
    }
  }

  private static void add(double[] row, double weight, double[] sum) {
    for (int x = 0; x < sum.length; x++) {
      sum[x] += weight * row[x];
    }
  }
}
