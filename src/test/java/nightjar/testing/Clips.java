package nightjar.testing;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import nightjar.image.Planes;
import nightjar.image.Series;
import nightjar.image.Shape;
import nightjar.testing.Pictures.Pattern;

/** Moving test scenes. */
public final class Clips {
  private static final int WAVES = 24;

  private Clips() {}

  /** A smooth random texture around 0.5, moved right and down by any fraction of a pixel. */
  public static Pattern texture(long seed, double right, double down) {
    Random random = new Random(seed);
    double[][] waves = new double[WAVES][];
    for (int k = 0; k < WAVES; k++) {
      double frequency = 0.04 * Math.pow(20, (double) k / WAVES);
      double angle = random.nextDouble(Math.PI);
      waves[k] =
          new double[] {
            frequency * Math.cos(angle), frequency * Math.sin(angle), random.nextDouble(7)
          };
    }
    return (x, y) -> {
      double sum = 0.5;
      for (double[] wave : waves) {
        sum += 0.035 * Math.sin(wave[0] * (x - right) + wave[1] * (y - down) + wave[2]);
      }
      return sum;
    };
  }

  /** A pattern times {@code gain}, plus fresh Gaussian noise. */
  public static Pattern noisy(Pattern pattern, double gain, double sigma, long seed) {
    SplittableRandom noise = new SplittableRandom(seed);
    return (x, y) -> gain * pattern.at(x, y) + sigma * noise.nextGaussian();
  }

  /** A series of one channel. */
  public static Series series(int length, int width, int height, IntFunction<Pattern> frames) {
    List<Planes> stored =
        IntStream.range(0, length)
            .mapToObj(t -> Frames.planes(Naive.plane(width, height, frames.apply(t))))
            .toList();
    return Series.of(length, new Shape(width, height, 1), (t, work) -> stored.get(t));
  }

  public static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted[sorted.length / 2];
  }
}
