package nightjar.method.auto;

import java.util.Arrays;
import nightjar.image.Planes;

/** The tones and colours of one or more overviews, gathered by luma. */
final class Census {
  /** How many bands of equal area {@link #bands} gives. */
  static final int BANDS = 100;

  /** Bins are even in the square root, so that the darkest pictures still fill hundreds. */
  private static final int BINS = 2048;

  private static final int MOST_SAMPLES = 40_000;

  private final double[] counts = new double[BINS];
  private final double[] lumas = new double[BINS];
  private final double[] reds = new double[BINS];
  private final double[] blues = new double[BINS];
  private final double[] lows = new double[BINS];
  private final double[] highs = new double[BINS];

  /** The counts again, by the brightest channel. */
  private final double[] peaks = new double[BINS];

  private double total;

  /**
   * The mean of a range of pixels.
   *
   * @param red red minus luma
   * @param blue blue minus luma
   * @param low the darkest channel
   * @param high the brightest channel
   */
  record Band(double luma, double red, double blue, double low, double high) {}

  void add(Planes overview) {
    int step = (int) Math.ceil(Math.sqrt((double) overview.shape().pixels() / MOST_SAMPLES));
    int channels = overview.shape().channels();
    for (int y = 0; y < overview.shape().height(); y += step) {
      float[][] row = overview.at(y);
      for (int x = 0; x < overview.shape().width(); x += step) {
        add(row[0][x], row[channels / 2][x], row[channels - 1][x]);
      }
    }
  }

  private void add(float r, float g, float b) {
    float luma = g + Colouring.RED * (r - g) + Colouring.BLUE * (b - g);
    float high = Math.max(r, Math.max(g, b));
    int bin = bin(luma);
    counts[bin]++;
    lumas[bin] += luma;
    reds[bin] += r - luma;
    blues[bin] += b - luma;
    lows[bin] += Math.min(r, Math.min(g, b));
    highs[bin] += high;
    peaks[bin(high)]++;
    total++;
  }

  /** The pixels that lie between two shares of the area, in order of luma. */
  Band between(double from, double to) {
    double[] sums = new double[5];
    double below = 0;
    for (int bin = 0; bin < BINS && below < to * total; below += counts[bin++]) {
      double taken = Math.min(below + counts[bin], to * total) - Math.max(below, from * total);
      if (taken > 0) {
        double weight = taken / (counts[bin] * (to - from) * total);
        sums[0] += weight * lumas[bin];
        sums[1] += weight * reds[bin];
        sums[2] += weight * blues[bin];
        sums[3] += weight * lows[bin];
        sums[4] += weight * highs[bin];
      }
    }
    return new Band(sums[0], sums[1], sums[2], sums[3], sums[4]);
  }

  /** The picture from dark to bright, in {@link #BANDS} bands of equal area. */
  Band[] bands() {
    Band[] bands = new Band[BANDS];
    Arrays.setAll(bands, i -> between((double) i / BANDS, (i + 1.0) / BANDS));
    return bands;
  }

  /** The luma that this share of the area lies below. */
  double luma(double share) {
    int bin = reaching(counts, share);
    return lumas[bin] / counts[bin];
  }

  /** The same for the brightest channel. */
  double peak(double share) {
    double root = (reaching(peaks, share) + 0.5) / BINS;
    return root * root;
  }

  /** The share of the area that is darker than {@code luma}. */
  double shareBelow(double luma) {
    return Arrays.stream(counts, 0, bin((float) luma)).sum() / total;
  }

  private int reaching(double[] histogram, double share) {
    int bin = 0;
    for (double sum = histogram[0]; sum < share * total; sum += histogram[bin]) {
      bin++;
    }
    return bin;
  }

  private static int bin(float value) {
    return Math.min(BINS - 1, (int) (Math.sqrt(value) * BINS));
  }
}
