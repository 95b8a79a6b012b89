package nightjar.method.auto;

import java.util.Arrays;

/** Values from 0 to 1. Bins are even in the square root, so that dark pictures fill hundreds. */
final class Histogram {
  static final int BINS = 2048;

  private final double[] counts = new double[BINS];
  private final double[] sums = new double[BINS];
  private double total;

  /** Counts a value, and gives its bin. */
  int add(float value) {
    int bin = bin(value);
    counts[bin]++;
    sums[bin] += value;
    total++;
    return bin;
  }

  /** The value that this share of all, above 0 and at most 1, does not exceed; 0 without any. */
  double at(double share) {
    int bin = 0;
    for (double sum = counts[0]; sum < share * total; sum += counts[bin]) {
      bin++;
    }
    return sums[bin] / Math.max(1, counts[bin]);
  }

  double shareBelow(double value) {
    return Arrays.stream(counts, 0, bin(value)).sum() / total;
  }

  /** The mean of something over the values between two shares, given its sum in each bin. */
  double mean(double[] perBin, double from, double to) {
    double sum = 0;
    double below = 0;
    for (int bin = 0; bin < BINS && below < to * total; below += counts[bin++]) {
      double taken = Math.min(below + counts[bin], to * total) - Math.max(below, from * total);
      sum += taken > 0 ? perBin[bin] * taken / counts[bin] : 0;
    }
    return sum / ((to - from) * total);
  }

  /** The mean of the values between two shares. */
  double mean(double from, double to) {
    return mean(sums, from, to);
  }

  private static int bin(double value) {
    return Math.min(BINS - 1, (int) (Math.sqrt(value) * BINS));
  }
}
