package nightjar.quality;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import com.pholser.junit.quickcheck.Property;
import com.pholser.junit.quickcheck.When;
import com.pholser.junit.quickcheck.generator.InRange;
import com.pholser.junit.quickcheck.runner.JUnitQuickcheck;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import nightjar.compute.Job;
import nightjar.compute.Monitor;
import nightjar.image.Levels;
import nightjar.image.Planes;
import nightjar.image.Shape;
import nightjar.image.Workspace;
import nightjar.testing.Frames;
import nightjar.testing.Naive;
import nightjar.testing.Pictures;
import org.junit.Test;
import org.junit.runner.RunWith;

/** Each measure against its definition, or against a picture whose answer is known. */
@RunWith(JUnitQuickcheck.class)
public class MeasuresTest {
  private static <T> T on(int threads, Function<Workspace, T> measure) {
    try (Workspace work = new Workspace(new Job(threads, Monitor.SILENT))) {
      return measure.apply(work);
    }
  }

  private static Planes plane(int width, int height, Pictures.Pattern pattern) {
    return Frames.planes(Naive.plane(width, height, pattern));
  }

  /** The mean around a pixel under a Gaussian window. */
  private static double window(int x, int y, int radius, double sigma, Pictures.Pattern value) {
    double sum = 0;
    double weights = 0;
    for (int v = -radius; v <= radius; v++) {
      for (int u = -radius; u <= radius; u++) {
        double weight = Math.exp(-(u * u + v * v) / (2 * sigma * sigma));
        sum += weight * value.at(x + u, y + v);
        weights += weight;
      }
    }
    return sum / weights;
  }

  private static double similarity(double[][] a, double[][] b, int x, int y) {
    double p = window(x, y, 5, 1.5, (u, v) -> a[v][u]);
    double q = window(x, y, 5, 1.5, (u, v) -> b[v][u]);
    double variances =
        window(x, y, 5, 1.5, (u, v) -> Math.pow(a[v][u] - p, 2) + Math.pow(b[v][u] - q, 2));
    double covariance = window(x, y, 5, 1.5, (u, v) -> (a[v][u] - p) * (b[v][u] - q));
    return (2 * p * q + 1e-4)
        / (p * p + q * q + 1e-4)
        * (2 * covariance + 9e-4)
        / (variances + 9e-4);
  }

  @Property(trials = 12)
  public void ssimIsItsDefinition(
      @When(seed = 1) @InRange(minInt = 11, maxInt = 30) int width,
      @When(seed = 2) @InRange(minInt = 11, maxInt = 70) int height) {
    double[][][] a = Frames.random(new Shape(width, height, 3), 0, 1, width);
    double[][][] noise = Frames.random(new Shape(width, height, 3), 0, 0.4, -height);
    double[][][] b =
        Naive.channels(3, c -> Naive.like(a[c], (x, y) -> 0.6 * a[c][y][x] + noise[c][y][x]));
    double expected =
        IntStream.range(0, 3)
            .mapToObj(
                c ->
                    Naive.plane(
                        width - 10, height - 10, (x, y) -> similarity(a[c], b[c], x + 5, y + 5)))
            .flatMap(Arrays::stream)
            .flatMapToDouble(Arrays::stream)
            .average()
            .orElseThrow();
    Score score = on(3, work -> Fidelity.channelSsim(Frames.planes(a), Frames.planes(b), work));
    assertEquals(expected, score.value(), 1e-6);
  }

  @Property(trials = 12)
  public void normalisedGreyIsItsDefinition(
      @When(seed = 3) @InRange(minInt = 1, maxInt = 20) int width,
      @When(seed = 4) @InRange(minInt = 1, maxInt = 70) int height) {
    double[][] grey = Frames.random(new Shape(width, height, 1), 0, 255, width)[0];
    Pictures.Pattern at =
        (x, y) -> grey[Math.max(0, Math.min(height - 1, y))][Math.max(0, Math.min(width - 1, x))];
    double[][] mean = Naive.like(grey, (x, y) -> window(x, y, 3, 7 / 6.0, at));
    double[][] deviation =
        Naive.like(
            grey,
            (x, y) ->
                Math.sqrt(
                    window(x, y, 3, 7 / 6.0, (u, v) -> Math.pow(at.at(u, v) - mean[y][x], 2))));
    double[][] normalised =
        Naive.like(grey, (x, y) -> (grey[y][x] - mean[y][x]) / (deviation[y][x] + 1));
    Frames.assertClose(
        new double[][][] {normalised, deviation},
        Frames.compute(3, work -> new Normalised(Frames.planes(grey))),
        1e-4);
  }

  @Test
  public void halvingKeepsARampInPlace() {
    double[][] half =
        Frames.compute(2, work -> Resized.halved(plane(20, 60, (x, y) -> x + 3 * y)))[0];
    assertEquals(10, half[0].length);
    assertEquals(8.5 + 3 * 40.5, half[20][4], 1e-4);
  }

  @Test
  public void knownDistributionsAreRecognised() {
    Random random = new Random(5);
    float[] gaussian = new float[100_000];
    float[] laplacian = new float[gaussian.length];
    for (int i = 0; i < gaussian.length; i++) {
      gaussian[i] = (float) random.nextGaussian();
      laplacian[i] = (float) (random.nextExponential() * (random.nextInt(4) == 0 ? -1 : 3));
    }
    assertEquals(2, AsymmetricGaussian.fit(gaussian).shape(), 0.05);
    AsymmetricGaussian skewed = AsymmetricGaussian.fit(laplacian);
    assertArrayEquals(
        new double[] {1, 1, 3, 2},
        new double[] {skewed.shape(), skewed.left(), skewed.right(), skewed.mean()},
        0.08);
  }

  @Test
  public void noiseIsFoundBesideEdgesAndClippedAreas() {
    Random random = new Random(6);
    Planes picture =
        plane(
            400,
            200,
            (x, y) -> x < 240 ? 0 : (x + y) / 130 % 2 * 0.5 + 0.2 + 0.02 * random.nextGaussian());
    Score noise = on(2, work -> Graininess.of(picture, List.of(new Levels(100, 1100)), work));
    assertEquals(20, noise.value(), 1);
  }

  @Test
  public void tonesOfHalfRedAndHalfBlack() {
    double[][][] picture =
        Naive.channels(3, c -> Naive.plane(8, 5, (x, y) -> c == 0 && x < 4 ? 1 : 0));
    Tones tones = on(1, work -> Tones.of(Frames.planes(picture), work));
    assertEquals(0.299 / 2, tones.brightness(), 1e-6);
    assertEquals(1.3 * Math.hypot(127.5, 63.75), tones.colourfulness(), 1e-6);
    assertEquals(0.5, tones.black(), 0);
    assertEquals(0.5, tones.saturated(), 0);
  }
}
