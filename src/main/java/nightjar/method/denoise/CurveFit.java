package nightjar.method.denoise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds noise variance against brightness. Blocks are binned by brightness, and each bin's flattest
 * give a point. A line through the points is the Poisson-Gaussian model. The curve follows the
 * points, since gamma and clipping bend it, but never far above the line: that is texture.
 */
final class CurveFit {
  private static final int MOST_BINS = 16;
  private static final int LEAST_BLOCKS = 40;
  private static final int LEAST_FLAT = 6;
  private static final double FLATTEST = 0.3;
  private static final double MOST_ABOVE_LINE = 1.3;

  /** A block with more fine power than this holds a fine pattern, however flat it is otherwise. */
  private static final double MOST_ABOVE_MEDIAN = 4;

  /** Noise does not rise with frequency; the margin is for choosing blocks by the middle band. */
  private static final double MOST_ABOVE_MIDDLE = 2;

  /** With this share of blank blocks, the noise is at most about one step of 8-bit data. */
  private static final double MANY_BLANK = 0.15;

  private static final double STEP_VARIANCE = 1.0 / (255 * 255);

  private final List<Point> points = new ArrayList<>();
  private final double darkest;
  private final double brightest;
  private final double median;
  private final double slope;
  private final double offset;

  private record Point(double brightness, double variance) {}

  /** Fits a sample of at least one block. */
  CurveFit(BlockSample sample) {
    int[] all = IntStream.range(0, sample.count()).toArray();
    darkest = Arrays.stream(all).mapToDouble(sample::brightness).min().orElseThrow();
    int[] order = BlockSample.sorted(all, block -> sample.brightness(block) - darkest);
    brightest = sample.brightness(order[order.length - 1]);
    median = sample.brightness(order[order.length / 2]);
    for (int from = 0; from < order.length; ) {
      int to = binEnd(sample, order, from);
      measure(sample, Arrays.copyOfRange(order, from, to)).ifPresent(points::add);
      from = to;
    }
    slope = medianSlope();
    offset = median(points.stream().mapToDouble(p -> p.variance - slope * p.brightness).toArray());
  }

  NoiseCurve curve() {
    return points.isEmpty()
        ? NoiseCurve.constant(0)
        : NoiseCurve.of(darkest, brightest, this::variance);
  }

  double medianBrightness() {
    return median;
  }

  /** A bin is a share of the blocks or of the range, whichever ends first, if that is enough. */
  private int binEnd(BlockSample sample, int[] order, int from) {
    double limit = sample.brightness(order[from]) + (brightest - darkest) / MOST_BINS;
    int to = from + LEAST_BLOCKS;
    while (to < Math.min(order.length, from + 2 * order.length / MOST_BINS)
        && sample.brightness(order[to]) < limit) {
      to++;
    }
    return to + LEAST_BLOCKS > order.length ? order.length : to;
  }

  /** Blocks that compression or clipping has left blank say nothing of the noise in the others. */
  private static Optional<Point> measure(BlockSample sample, int[] bin) {
    int[] live = Arrays.stream(bin).filter(block -> !sample.isBlank(block)).toArray();
    if (live.length == 0) {
      return Optional.empty();
    }
    int[] flattest =
        BlockSample.flattest(
            live, block -> sample.busyness(block, BlockSample.FINE), LEAST_FLAT, FLATTEST);
    double brightness =
        Arrays.stream(flattest).mapToDouble(sample::brightness).average().orElseThrow();
    double[] powers =
        Arrays.stream(flattest)
            .mapToDouble(block -> sample.power(block, BlockSample.FINE))
            .toArray();
    double limit = MOST_ABOVE_MEDIAN * median(powers);
    double variance = Arrays.stream(powers).filter(power -> power <= limit).average().orElseThrow();
    double middle =
        Arrays.stream(flattest)
            .mapToDouble(block -> sample.power(block, BlockSample.MIDDLE))
            .average()
            .orElseThrow();
    double most = live.length < (1 - MANY_BLANK) * bin.length ? STEP_VARIANCE : Double.MAX_VALUE;
    return Optional.of(
        new Point(brightness, Math.min(Math.min(most, variance), MOST_ABOVE_MIDDLE * middle)));
  }

  /** Theil and Sen's estimate, which clipped and textured bins do not move. */
  private double medianSlope() {
    return median(
        points.stream()
            .flatMapToDouble(
                a ->
                    points.stream()
                        .filter(b -> b.brightness > a.brightness)
                        .mapToDouble(
                            b -> (b.variance - a.variance) / (b.brightness - a.brightness)))
            .toArray());
  }

  private double variance(double brightness) {
    int next = 0;
    while (next < points.size() && points.get(next).brightness <= brightness) {
      next++;
    }
    Point below = points.get(Math.max(0, next - 1));
    if (next == 0 || next == points.size()) {
      double beyond = Math.max(0, slope) * (brightness - below.brightness);
      return Math.max(limited(below) / 4, limited(below) + beyond);
    }
    Point above = points.get(next);
    double part = (brightness - below.brightness) / (above.brightness - below.brightness);
    return (1 - part) * limited(below) + part * limited(above);
  }

  /** The line may pass below zero at either end, where the least point stands in for it. */
  private double limited(Point point) {
    double least = points.stream().mapToDouble(Point::variance).min().orElseThrow();
    double line = Math.max(least, offset + slope * point.brightness);
    return Math.min(point.variance, MOST_ABOVE_LINE * line);
  }

  private static double median(double[] values) {
    Arrays.sort(values);
    return values.length == 0 ? 0 : values[(values.length - 1) / 2];
  }
}
