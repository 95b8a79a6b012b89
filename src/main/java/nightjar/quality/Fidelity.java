package nightjar.quality;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import nightjar.image.Frame;
import nightjar.image.Shape;
import nightjar.image.Window;
import nightjar.image.Workspace;

/** How close a frame is to a reference of the same shape, with 1 as the peak of both. */
public final class Fidelity {
  private static final int RADIUS = 5;
  private static final double SIGMA = 1.5;
  private static final double K1 = 0.01;
  private static final double K2 = 0.03;

  private Fidelity() {}

  /** The peak signal-to-noise ratio in dB, over all channels. Equal frames give infinity. */
  public static Score psnr(Frame frame, Frame reference, Workspace work) {
    Shape shape = frame.shape();
    double[] errors = new double[shape.height()];
    work.scan(
        band -> {
          Window ours = band.window(frame);
          Window theirs = band.window(reference);
          return y -> errors[y] = squaredError(ours.at(y), theirs.at(y), shape.width());
        },
        frame.here(),
        reference.here());
    return Score.of(
        10 * Math.log10(shape.pixels() * shape.channels() / Arrays.stream(errors).sum()));
  }

  /**
   * The structural similarity of Wang, Bovik, Sheikh and Simoncelli, IEEE Transactions on Image
   * Processing 13, 2004: on grey, wherever an 11×11 Gaussian window fits, with no downsampling.
   *
   * @param rounded whether grey is rounded to 256 levels, as the authors' is for 8-bit colour
   */
  static Score greySsim(Frame frame, Frame reference, boolean rounded, Workspace work) {
    return ssim(
        GreyLevels.of(frame, rounded), GreyLevels.of(reference, rounded), GreyLevels.WHITE, work);
  }

  /** The mean of each channel's structural similarity, as papers on low light report it. */
  public static Score channelSsim(Frame frame, Frame reference, Workspace work) {
    return ssim(frame, reference, 1, work);
  }

  private static double squaredError(float[][] ours, float[][] theirs, int n) {
    double sum = 0;
    for (int c = 0; c < ours.length; c++) {
      for (int x = 0; x < n; x++) {
        double error = (double) ours[c][x] - theirs[c][x];
        sum += error * error;
      }
    }
    return sum;
  }

  private static Score ssim(Frame frame, Frame reference, double peak, Workspace work) {
    Shape shape = frame.shape();
    Shape inside =
        new Shape(shape.width() - 2 * RADIUS, shape.height() - 2 * RADIUS, shape.channels());
    if (Math.min(inside.width(), inside.height()) < 1) {
      return Score.tooSmall(2 * RADIUS + 1);
    }
    double[] sums = new double[shape.height()];
    work.scan(
        band -> {
          List<Moments> channels =
              IntStream.range(0, shape.channels())
                  .mapToObj(c -> new Moments(band.window(frame), band.window(reference), c, shape))
                  .toList();
          return y -> {
            if (y >= RADIUS && y < shape.height() - RADIUS) {
              channels.forEach(channel -> sums[y] += channel.similarity(y, peak));
            }
          };
        },
        frame.within(RADIUS),
        reference.within(RADIUS));
    return Score.of(Arrays.stream(sums).sum() / (inside.pixels() * inside.channels()));
  }

  /** The local means that the similarity of one channel is made of. */
  private static final class Moments {
    private final LocalMean first;
    private final LocalMean second;
    private final LocalMean squares;
    private final LocalMean products;

    Moments(Window ours, Window theirs, int c, Shape shape) {
      first = new LocalMean(RADIUS, SIGMA, shape, LocalMean.samples(ours, c));
      second = new LocalMean(RADIUS, SIGMA, shape, LocalMean.samples(theirs, c));
      squares =
          new LocalMean(
              RADIUS, SIGMA, shape, (y, out) -> square(ours.at(y)[c], theirs.at(y)[c], out));
      products =
          new LocalMean(
              RADIUS, SIGMA, shape, (y, out) -> multiply(ours.at(y)[c], theirs.at(y)[c], out));
    }

    /** The sum along row {@code y}. */
    double similarity(int y, double peak) {
      double c1 = K1 * peak * K1 * peak;
      double c2 = K2 * peak * K2 * peak;
      double[] a = first.at(y);
      double[] b = second.at(y);
      double[] square = squares.at(y);
      double[] product = products.at(y);
      double sum = 0;
      for (int x = RADIUS; x < a.length - RADIUS; x++) {
        double cross = a[x] * b[x];
        double power = a[x] * a[x] + b[x] * b[x];
        sum +=
            (2 * cross + c1)
                * (2 * (product[x] - cross) + c2)
                / ((power + c1) * (square[x] - power + c2));
      }
      return sum;
    }

    private static void square(float[] a, float[] b, double[] out) {
      for (int x = 0; x < out.length; x++) {
        out[x] = (double) a[x] * a[x] + (double) b[x] * b[x];
      }
    }

    private static void multiply(float[] a, float[] b, double[] out) {
      for (int x = 0; x < out.length; x++) {
        out[x] = (double) a[x] * b[x];
      }
    }
  }
}
