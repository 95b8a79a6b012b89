package nightjar.testing;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import nightjar.testing.Pictures.Pattern;

/** The shared filters straight from their definitions, in doubles, to hold the fast ones to. */
public final class Naive {
  private Naive() {}

  public static double[][] plane(int width, int height, Pattern pattern) {
    double[][] plane = new double[height][width];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        plane[y][x] = pattern.at(x, y);
      }
    }
    return plane;
  }

  /** A plane of another's size. */
  public static double[][] like(double[][] other, Pattern pattern) {
    return plane(other[0].length, other.length, pattern);
  }

  public static double[][][] channels(int count, IntFunction<double[][]> channel) {
    return IntStream.range(0, count).mapToObj(channel).toArray(double[][][]::new);
  }

  /** A sample, mirrored at the borders without repeating the edge. */
  public static double at(double[][] plane, int x, int y) {
    return plane[reflect(y, plane.length)][reflect(x, plane[0].length)];
  }

  /** Red, green and blue of a pixel; one channel stands for all three. */
  public static double[] rgb(double[][][] image, int x, int y) {
    return IntStream.range(0, 3).mapToDouble(c -> image[c % image.length][y][x]).toArray();
  }

  public static double[][] luma(double[][][] image) {
    return like(
        image[0],
        (x, y) -> {
          double[] p = rgb(image, x, y);
          return 0.299 * p[0] + 0.587 * p[1] + 0.114 * p[2];
        });
  }

  /** Filters with the same taps on both axes, scaled to sum to {@code gain} on each. */
  public static double[][] filter(double[][] plane, double gain, double... taps) {
    double scale = gain / Arrays.stream(taps).sum();
    int r = taps.length / 2;
    return like(
        plane,
        (x, y) -> {
          double sum = 0;
          for (int v = -r; v <= r; v++) {
            for (int u = -r; u <= r; u++) {
              sum += taps[r + u] * taps[r + v] * at(plane, x + u, y + v);
            }
          }
          return sum * scale * scale;
        });
  }

  public static double[][] gauss5(double[][] plane, double sigma) {
    return filter(
        plane,
        1,
        IntStream.rangeClosed(-2, 2)
            .mapToDouble(i -> Math.exp(-i * i / (2 * sigma * sigma)))
            .toArray());
  }

  public static double[][] box(double[][] plane, int radius) {
    return filter(plane, 1, IntStream.rangeClosed(-radius, radius).mapToDouble(i -> 1).toArray());
  }

  public static double[][] reduce(double[][] plane) {
    double[][] blurred = filter(plane, 1, 1, 4, 6, 4, 1);
    return plane(
        (plane[0].length + 1) / 2, (plane.length + 1) / 2, (x, y) -> blurred[2 * y][2 * x]);
  }

  public static double[][] expand(double[][] coarse, double[][] fine) {
    return filter(
        like(fine, (x, y) -> x % 2 + y % 2 == 0 ? coarse[y / 2][x / 2] : 0), 2, 1, 4, 6, 4, 1);
  }

  /** (|∇²grey| + 10⁻⁴)^contrast × (saturation + 10⁻⁴)^saturation. */
  public static double[][] vividness(
      double[][][] image, double[][] grey, double contrast, double saturation) {
    return like(
        grey,
        (x, y) -> {
          double[] p = rgb(image, x, y);
          double mean = Arrays.stream(p).sum() / 3;
          double spread = Math.sqrt(Arrays.stream(p).map(v -> (v - mean) * (v - mean)).sum() / 3);
          double laplacian =
              at(grey, x - 1, y)
                  + at(grey, x + 1, y)
                  + at(grey, x, y - 1)
                  + at(grey, x, y + 1)
                  - 4 * grey[y][x];
          return Math.pow(Math.abs(laplacian) + 1e-4, contrast)
              * Math.pow(spread + 1e-4, saturation);
        });
  }

  /** The pyramid blend of images by weights that need not sum to one. */
  public static double[][][] blend(List<double[][][]> images, List<double[][]> weights, int depth) {
    List<double[][]> shares =
        weights.stream()
            .map(
                w ->
                    like(
                        w,
                        (x, y) -> w[y][x] / weights.stream().mapToDouble(all -> all[y][x]).sum()))
            .toList();
    return channels(
        images.get(0).length,
        c -> blendChannel(images.stream().map(image -> image[c]).toList(), shares, depth));
  }

  private static double[][] blendChannel(
      List<double[][]> images, List<double[][]> shares, int depth) {
    double[][] first = images.get(0);
    if (depth == 0 || Math.min(first.length, first[0].length) < 4) {
      return weighted(images, shares);
    }
    List<double[][]> reduced = images.stream().map(Naive::reduce).toList();
    double[][] blurred =
        weighted(reduced.stream().map(small -> expand(small, first)).toList(), shares);
    double[][] sharp = weighted(images, shares);
    double[][] above =
        expand(
            blendChannel(reduced, shares.stream().map(Naive::reduce).toList(), depth - 1), first);
    return like(first, (x, y) -> sharp[y][x] - blurred[y][x] + above[y][x]);
  }

  private static double[][] weighted(List<double[][]> images, List<double[][]> shares) {
    return like(
        images.get(0),
        (x, y) ->
            IntStream.range(0, images.size())
                .mapToDouble(k -> images.get(k)[y][x] * shares.get(k)[y][x])
                .sum());
  }

  private static int reflect(int i, int n) {
    int index = n == 1 ? 0 : i;
    while (index < 0 || index >= n) {
      index = index < 0 ? -index : 2 * (n - 1) - index;
    }
    return index;
  }
}
