package nightjar.testing;

import static org.junit.Assert.assertEquals;

import java.util.Random;
import java.util.function.Function;
import nightjar.compute.Job;
import nightjar.compute.Monitor;
import nightjar.image.Frame;
import nightjar.image.Planes;
import nightjar.image.Shape;
import nightjar.image.Workspace;

/** Float frames to and from the {@code double[channel][y][x]} that naive versions work on. */
public final class Frames {
  private Frames() {}

  /** Uniform noise between {@code low} and {@code high}, each value exact as a float. */
  public static double[][][] random(Shape shape, double low, double high, long seed) {
    Random random = new Random(seed);
    double[][][] image = new double[shape.channels()][][];
    for (int c = 0; c < image.length; c++) {
      image[c] =
          Naive.plane(
              shape.width(), shape.height(), (x, y) -> (float) random.nextDouble(low, high));
    }
    return image;
  }

  public static Planes planes(double[]... channel) {
    return planes(new double[][][] {channel});
  }

  public static Planes planes(double[][][] image) {
    Planes planes = new Planes(new Shape(image[0][0].length, image[0].length, image.length));
    for (int c = 0; c < image.length; c++) {
      for (int y = 0; y < image[c].length; y++) {
        for (int x = 0; x < image[c][y].length; x++) {
          planes.at(y)[c][x] = (float) image[c][y][x];
        }
      }
    }
    return planes;
  }

  /** Computes a frame on so many threads. */
  public static double[][][] compute(int threads, Function<Workspace, Frame> frame) {
    try (Workspace work = new Workspace(new Job(threads, Monitor.SILENT))) {
      Planes planes = work.store(frame.apply(work));
      Shape shape = planes.shape();
      double[][][] image = new double[shape.channels()][][];
      for (int i = 0; i < image.length; i++) {
        int c = i;
        image[c] = Naive.plane(shape.width(), shape.height(), (x, y) -> planes.at(y)[c][x]);
      }
      return image;
    }
  }

  public static void assertClose(double[][][] expected, double[][][] actual, double tolerance) {
    assertEquals(expected.length, actual.length);
    for (int c = 0; c < expected.length; c++) {
      for (int y = 0; y < expected[c].length; y++) {
        for (int x = 0; x < expected[c][y].length; x++) {
          if (!(Math.abs(expected[c][y][x] - actual[c][y][x]) <= tolerance)) {
            assertEquals(
                "channel " + c + " at " + x + ", " + y,
                expected[c][y][x],
                actual[c][y][x],
                tolerance);
          }
        }
      }
    }
  }
}
