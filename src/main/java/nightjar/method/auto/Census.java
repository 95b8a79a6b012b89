package nightjar.method.auto;

import java.util.stream.IntStream;
import nightjar.image.Planes;

/** The tones and colours of one or more overviews. */
final class Census {
  private static final int BANDS = 100;
  private static final int MOST_SAMPLES = 40_000;

  /** Cells of an overview that are this far apart share next to no noise. */
  private static final int APART = 3;

  private final Histogram lumas = new Histogram();
  private final Histogram peaks = new Histogram();
  private final Histogram steps = new Histogram();

  /** Sums for each bin of luma. */
  private final double[] reds = new double[Histogram.BINS];

  private final double[] blues = new double[Histogram.BINS];

  /** The darkest channel's sum for each bin of the brightest. */
  private final double[] lows = new double[Histogram.BINS];

  /**
   * The mean of a range of pixels.
   *
   * @param red red minus luma
   * @param blue blue minus luma
   */
  record Band(double luma, double red, double blue) {}

  void add(Planes overview) {
    int step = (int) Math.ceil(Math.sqrt((double) overview.shape().pixels() / MOST_SAMPLES));
    for (int y = 0; y < overview.shape().height(); y += step) {
      float[][] row = overview.at(y);
      for (int x = 0; x < overview.shape().width(); x += step) {
        add(row[0][x], row[row.length / 2][x], row[row.length - 1][x]);
        steps.add(Math.abs(peak(row, x) - peak(overview.at(y + APART), x)));
      }
    }
  }

  private void add(float r, float g, float b) {
    float luma = g + Colouring.RED * (r - g) + Colouring.BLUE * (b - g);
    int bin = lumas.add(luma);
    reds[bin] += r - luma;
    blues[bin] += b - luma;
    lows[peaks.add(Math.max(r, Math.max(g, b)))] += Math.min(r, Math.min(g, b));
  }

  private static float peak(float[][] row, int x) {
    return Math.max(row[0][x], Math.max(row[row.length / 2][x], row[row.length - 1][x]));
  }

  Histogram lumas() {
    return lumas;
  }

  /** The brightest channel, which unlike luma counts a blue stain in full. */
  Histogram peaks() {
    return peaks;
  }

  /** How much the brightest channel differs between cells a little way apart. */
  Histogram steps() {
    return steps;
  }

  /** The darkest channel's mean between two shares of {@link #peaks}. */
  double low(double from, double to) {
    return peaks.mean(lows, from, to);
  }

  /** The pixels that lie between two shares of the area, in order of luma. */
  Band between(double from, double to) {
    return new Band(lumas.mean(from, to), lumas.mean(reds, from, to), lumas.mean(blues, from, to));
  }

  /** The picture from dark to bright, in bands of equal area. */
  Band[] bands() {
    return IntStream.range(0, BANDS)
        .mapToObj(i -> between((double) i / BANDS, (i + 1.0) / BANDS))
        .toArray(Band[]::new);
  }
}
