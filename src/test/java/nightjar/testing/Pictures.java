package nightjar.testing;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ByteProcessor;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Seeded test images, and comparisons between them. */
public final class Pictures {
  private Pictures() {}

  /** A value for each pixel. */
  @FunctionalInterface
  public interface Pattern {
    double at(int x, int y);
  }

  /** A plane of 8, 16 or 32 bits; values are rounded and clamped to an integer type. */
  public static ImageProcessor plane(int bits, int width, int height, Pattern pattern) {
    ImageProcessor plane =
        switch (bits) {
          case 8 -> new ByteProcessor(width, height);
          case 16 -> new ShortProcessor(width, height);
          default -> new FloatProcessor(width, height);
        };
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        plane.putPixelValue(x, y, pattern.at(x, y));
      }
    }
    return plane;
  }

  public static ColorProcessor rgb(ImageProcessor red, ImageProcessor green, ImageProcessor blue) {
    int[] pixels = new int[red.getPixelCount()];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = 0xff000000 | red.get(i) << 16 | green.get(i) << 8 | blue.get(i);
    }
    return new ColorProcessor(red.getWidth(), red.getHeight(), pixels);
  }

  /** Smooth shapes and an edge between 0.02 and 0.3, with a little noise. */
  public static Pattern scene(long seed) {
    Random noise = new Random(seed);
    double phase = seed % 7;
    return (x, y) ->
        0.14
            + 0.07 * Math.sin(x / 9.0 + phase) * Math.cos(y / 7.0 - phase)
            + ((x / 23 + y / 17) % 2 == 0 ? 0.06 : -0.02)
            + 0.006 * noise.nextGaussian();
  }

  /** A dark scene whose white would be {@code top}. */
  public static ImageProcessor dark(int bits, int width, int height, double top, long seed) {
    Pattern scene = scene(seed);
    return plane(bits, width, height, (x, y) -> top * scene.at(x, y));
  }

  /** A dark 8-bit colour photograph. */
  public static ImagePlus photo(int width, int height) {
    return image(
        rgb(
            dark(8, width, height, 255, 1),
            dark(8, width, height, 230, 2),
            dark(8, width, height, 180, 3)));
  }

  public static ImagePlus image(ImageProcessor plane) {
    return new ImagePlus("test", plane);
  }

  /** A plain stack, with planes counted from 0. */
  public static ImagePlus stack(int size, IntFunction<ImageProcessor> planes) {
    ImageStack stack = new ImageStack();
    IntStream.range(0, size).mapToObj(planes).forEach(stack::addSlice);
    return new ImagePlus("test", stack);
  }

  /** One plane, counted from 0. */
  public static ImageProcessor plane(ImagePlus image, int index) {
    return image.getStack().getProcessor(index + 1);
  }

  /** Every sample of a plane; for RGB, its red, then its green, then its blue. */
  public static double[] samples(ImageProcessor plane) {
    int n = plane.getPixelCount();
    return plane instanceof ColorProcessor
        ? IntStream.range(0, 3 * n)
            .mapToDouble(i -> (plane.get(i % n) >> (16 - 8 * (i / n))) & 0xff)
            .toArray()
        : IntStream.range(0, n).mapToDouble(plane::getf).toArray();
  }

  public static double mean(ImageProcessor plane) {
    return Arrays.stream(samples(plane)).average().orElseThrow();
  }

  public static double largestDifference(ImageProcessor a, ImageProcessor b) {
    double[] p = samples(a);
    double[] q = samples(b);
    assertEquals(p.length, q.length);
    return IntStream.range(0, p.length).mapToDouble(i -> Math.abs(p[i] - q[i])).max().orElseThrow();
  }

  /** The PSNR of two 8-bit planes. */
  public static double psnr(ImageProcessor a, ImageProcessor b) {
    double[] p = samples(a);
    double[] q = samples(b);
    assertEquals(p.length, q.length);
    double error =
        IntStream.range(0, p.length)
            .mapToDouble(i -> Math.pow(p[i] - q[i], 2))
            .average()
            .orElseThrow();
    return 10 * Math.log10(255 * 255 / error);
  }

  public static void assertIdentical(ImagePlus expected, ImagePlus actual) {
    assertEquals("planes", expected.getStackSize(), actual.getStackSize());
    for (int i = 0; i < expected.getStackSize(); i++) {
      assertTrue(
          "plane " + i + " differs",
          Objects.deepEquals(plane(expected, i).getPixels(), plane(actual, i).getPixels()));
    }
  }
}
