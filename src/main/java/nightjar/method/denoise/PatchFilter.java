package nightjar.method.denoise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import nightjar.compute.Buffers;
import nightjar.compute.Rows;
import nightjar.image.Frame;
import nightjar.image.Planes;
import nightjar.image.Pointwise;
import nightjar.image.Workspace;
import nightjar.method.denoise.Clip.Neighbour;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The filter of Zhang, Nie, Zhang and Xiao, Eq. 5 to 7: each pixel is a weighted mean of the
 * middles of the seven most alike 7×7 patches in each frame within three of its own.
 *
 * <p><b>Readings:</b> "dist²" is the Gaussian-weighted mean squared difference. In Algorithm 1, ϑ =
 * −X²/(2σn²) on samples from 0 to 1, starting from σn = 10/255. X has 1.5 times the noise's
 * variance, or less where interpolation has smoothed the neighbours: the noise level allows for
 * that, and σt is √1.5 times the level. Its M-step also finds the share of outliers, which the
 * paper leaves at a half: with that, the level of pure Gaussian noise of 40/255 comes out a quarter
 * too low. Patches are sought within two pixels of where the flow points. A frame with one
 * neighbour takes X from that one, less any change of gain and offset, and a frame with none takes
 * its noise level from its flattest blocks.
 */
final class PatchFilter implements Filter {
  private static final int TAU = 3;
  private static final double LAMBDA = 0.9;

  /** The variance of X, in units of the noise's. */
  private static final double X_VARIANCE = 1.5;

  /** The share of white noise's variance that cubic interpolation keeps, on average. */
  private static final float INTERPOLATED = 0.76f;

  private static final double FIRST_SIGMA = 10 / 255.0;
  private static final int MOST_SAMPLES = 30_000;
  private static final int MOST_ROUNDS = 50;
  private static final double CONVERGED = 1e-3;
  private static final double MOST_INLIERS = 0.999;

  @Override
  public NoiseModel estimate(Clip clip, int t, Workspace work) {
    Planes frame = clip.at(t, work.job());
    List<Neighbour> beside = clip.neighbours(t, 1, work.job());
    if (beside.isEmpty()) {
      return NoiseModel.white(NoiseEstimator.of(frame, work).sigma(), 1);
    }
    float share = 1f / beside.size();
    Frame x = frame;
    Frame variance = Frames.filled(frame.shape().withChannels(1), 1);
    for (Neighbour other : beside) {
      Planes aligned = work.planes(frame.shape());
      Frame still = other.align(frame, aligned, work);
      x = Frames.mix(x, 1, aligned, -share);
      variance = Frames.mix(variance, 1, noiseKept(still), share * share);
    }
    // Between two neighbours a steady fade cancels. Beside one it would pass for noise.
    Optional<Planes> fading =
        beside.size() == 1 ? Optional.of(work.store(Opponent.toRgb(frame))) : Optional.empty();
    float[] squares = squares(work.store(Opponent.toRgb(x)), work.store(variance), fading);
    return NoiseModel.white(expectationMaximisation(squares), 1);
  }

  private static Frame noiseKept(Frame still) {
    return new Pointwise(
        1, (in, out, n) -> Rows.affine(in[0][0], 1 - INTERPOLATED, INTERPOLATED, out[0], n), still);
  }

  /** Algorithm 1: the deviation of the Gaussian part of X, given X², beside uniform outliers. */
  static double expectationMaximisation(float[] squares) {
    double sigma = FIRST_SIGMA;
    double inliers = 0.5;
    for (int round = 0; round < MOST_ROUNDS && sigma > 0; round++) {
      double sum = 0;
      double members = Double.MIN_NORMAL;
      for (float square : squares) {
        double gaussian = inliers * 2 * StrictMath.exp(-square / (2 * sigma * sigma));
        double xi = gaussian / (gaussian + (1 - inliers) * Math.sqrt(2 * Math.PI) * sigma);
        sum += xi * square;
        members += xi;
      }
      inliers = Math.min(MOST_INLIERS, members / squares.length);
      double last = sigma;
      sigma = Math.sqrt(sum / members);
      if (Math.abs(sigma - last) < CONVERGED * last) {
        break;
      }
    }
    return sigma;
  }

  /**
   * X² over its variance in every channel of pixels spread over the frame, so that grey and R = G =
   * B agree.
   */
  private static float[] squares(Planes x, Planes variance, Optional<Planes> fading) {
    int channels = x.shape().channels();
    double[] variances = spread(variance, 0);
    float[] squares = new float[variances.length * channels];
    for (int c = 0; c < channels; c++) {
      double[] values = spread(x, c);
      if (fading.isPresent()) {
        removeFade(values, spread(fading.get(), c));
      }
      for (int i = 0; i < values.length; i++) {
        float value = (float) values[i];
        squares[i * channels + c] = value * value / (float) variances[i];
      }
    }
    return squares;
  }

  /** Takes out of two frames' differences what a change of gain and of offset explains. */
  private static void removeFade(double[] differences, double[] own) {
    // The mean of the two frames shares no noise with their difference, as either alone would.
    double[] means = new double[own.length];
    Arrays.setAll(means, i -> own[i] - differences[i] / 2);
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, own.length).forEach(i -> line.addData(means[i], differences[i]));
    double gain = Double.isNaN(line.getSlope()) ? 0 : line.getSlope();
    Arrays.setAll(differences, i -> differences[i] - gain * means[i]);
    double offset = Arrays.stream(differences).sorted().toArray()[own.length / 2];
    Arrays.setAll(differences, i -> differences[i] - offset);
  }

  private static double[] spread(Planes frame, int channel) {
    int width = frame.shape().width();
    long pixels = frame.shape().pixels();
    int count = (int) Math.min(pixels, MOST_SAMPLES / 3);
    return IntStream.range(0, count)
        .mapToLong(i -> i * pixels / count)
        .mapToDouble(pixel -> frame.at((int) (pixel / width))[channel][(int) (pixel % width)])
        .toArray();
  }

  @Override
  public Frame apply(Clip clip, int t, NoiseModel noise, Workspace work) {
    Planes frame = clip.at(t, work.job());
    double sigmaT = noise.sigma() * Math.sqrt(X_VARIANCE);
    List<PatchTile.Source> sources = new ArrayList<>();
    Planes whole = work.store(Frames.filled(frame.shape().withChannels(1), 1));
    sources.add(new PatchTile.Source(frame, whole, 1));
    for (Neighbour other : clip.neighbours(t, TAU, work.job())) {
      float decay = (float) StrictMath.pow(LAMBDA, other.distance());
      Planes aligned = other.aligned(frame, work);
      sources.add(new PatchTile.Source(aligned, work.store(other.flow().trust()), decay));
    }
    Planes result = work.planes(frame.shape());
    int columns = (frame.shape().width() + PatchTile.SIDE - 1) / PatchTile.SIDE;
    int lines = (frame.shape().height() + PatchTile.SIDE - 1) / PatchTile.SIDE;
    work.job()
        .parallel(
            columns * lines,
            i -> {
              try (Buffers buffers = new Buffers()) {
                PatchTile tile = new PatchTile(frame, i % columns, i / columns, sigmaT, buffers);
                sources.forEach(tile::add);
                tile.write(result);
              }
            });
    return result;
  }

  @Override
  public boolean estimatesAlongMotion() {
    return true;
  }

  /** Every neighbour is held aligned, with its trust. */
  @Override
  public int workingFrames() {
    return 11;
  }

  @Override
  public String description() {
    return "the patch-based spatio-temporal filter of Zhang, Nie, Zhang and Xiao, which averages"
        + " over up to three frames on either side";
  }
}
