package nightjar.method.hdr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import nightjar.image.Planes;
import nightjar.image.Shape;

/**
 * A frame's samples in rising order. A longer exposure changes every value but not their order, so
 * equal ranks in two frames of one scene stand for equal light, whatever moved and whatever the
 * camera's response.
 */
final class Quantiles {
  private static final int SAMPLES = 20_000;

  /** The values between these two are clear of black level and of clipping. */
  static final double DARKEST = 0.02;

  static final double BRIGHTEST = 0.96;

  private static final int MATCHES = 64;

  /** Frames that share less than this part of the picture cannot be compared. */
  private static final double LEAST_OVERLAP = 0.002;

  private final float[] sorted;

  /** A set of pixels. */
  @FunctionalInterface
  interface Region {
    boolean holds(int x, int y);
  }

  private Quantiles(float[] sorted) {
    this.sorted = sorted;
  }

  /** The quantiles of one channel. */
  static Quantiles of(Planes frame, int channel) {
    return of(frame, channel, (x, y) -> true);
  }

  /** Those of some pixels only. */
  static Quantiles of(Planes frame, int channel, Region counted) {
    Shape shape = frame.shape();
    int step = Math.max(1, (int) Math.sqrt((double) shape.pixels() / SAMPLES));
    float[] samples = new float[(shape.width() / step + 1) * (shape.height() / step + 1)];
    int count = 0;
    for (int y = 0; y < shape.height(); y += step) {
      for (int x = 0; x < shape.width(); x += step) {
        if (counted.holds(x, y)) {
          samples[count++] = frame.at(y)[channel][x];
        }
      }
    }
    float[] sorted = Arrays.copyOf(samples, Math.max(1, count));
    Arrays.sort(sorted);
    return new Quantiles(sorted);
  }

  /** The mean of the samples between two ranks, from 0 to 1. A mean is finer than 8-bit steps. */
  double between(double low, double high) {
    int first = Math.min(sorted.length - 1, (int) (low * sorted.length));
    int end = Math.max(first + 1, Math.min(sorted.length, (int) (high * sorted.length)));
    double sum = 0;
    for (int k = first; k < end; k++) {
      sum += sorted[k];
    }
    return sum / (end - first);
  }

  /** The share of the samples that are below {@code value}. */
  double rank(double value) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return (double) low / sorted.length;
  }

  /** The curve that gives this frame's values the distribution of another's. */
  Table onto(Quantiles other) {
    double half = 0.5 / 255;
    return new Table(0, 1, value -> other.between(rank(value - half), rank(value + half)));
  }

  /**
   * What the same light gives here and in another frame, as pairs from dark to bright, wherever
   * neither is black or clipped. Their ranks crowd towards both ends, where few pixels span much.
   */
  List<Match> matches(Quantiles other) {
    double low = Math.max(rank(DARKEST), other.rank(DARKEST));
    double high = Math.min(rank(BRIGHTEST), other.rank(BRIGHTEST));
    List<Match> matches = new ArrayList<>();
    for (int k = 0; k < MATCHES && high - low > LEAST_OVERLAP; k++) {
      double from = low + (high - low) * (1 - StrictMath.cos(Math.PI * k / MATCHES)) / 2;
      double to = low + (high - low) * (1 - StrictMath.cos(Math.PI * (k + 1) / MATCHES)) / 2;
      Match match = new Match(between(from, to), other.between(from, to), Math.sqrt(to - from));
      if (match.weight() > 0) {
        matches.add(match);
      }
    }
    return matches;
  }
}
