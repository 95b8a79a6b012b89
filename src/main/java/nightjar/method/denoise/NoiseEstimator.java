package nightjar.method.denoise;

import static nightjar.method.denoise.Spectrum.OCTAVES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import nightjar.compute.Rows;
import nightjar.image.Frame;
import nightjar.image.Planes;
import nightjar.image.Pointwise;
import nightjar.image.Workspace;

/** Reads a {@link NoiseModel} from the flattest blocks of frames in opponent colours. */
final class NoiseEstimator {
  private static final double FLATTEST = 0.15;
  private static final int LEAST_BLOCKS = 8;
  private static final float ROOT_HALF = (float) Math.sqrt(0.5);

  /** The most that noise is believed to grow from the finest octave to the next. */
  private static final double STEEPEST = 8;

  /** Colour has little fine texture, so this much growth in any octave is taken for blotches. */
  private static final double BLOTCHES = 2;

  /**
   * The least noise in a colour, in each octave, over that in brightness. A codec flattens colour
   * within each block, which hides its noise, and leaves steps between the blocks.
   */
  private static final double[] LEAST_COLOUR = {0, 0.25, 0.75, 1};

  private static final double FAINT = 1.5 / 255;

  private NoiseEstimator() {}

  /** The noise of a frame alone. One under 8×8 pixels has none. */
  static NoiseModel of(Planes frame, Workspace work) {
    return measure(frame, frame, work);
  }

  /**
   * The noise of a frame with a neighbour in time. Their difference holds no still texture, and the
   * frame alone no motion; both can only add to an estimate, so the lower one is the better. But
   * what a frame alone shows is still taken for noise if it is faint, as a codec leaves it, or if
   * the frame is merely repeated.
   */
  static NoiseModel of(Planes frame, Planes neighbour, Workspace work) {
    List<NoiseModel> both =
        work.job().all(List.of(() -> of(frame, work), () -> ofDifference(frame, neighbour, work)));
    NoiseModel alone = both.get(0);
    NoiseModel paired = both.get(1);
    if (paired.sigma() >= alone.sigma()) {
      return alone;
    }
    double ratio = paired.sigma() / alone.sigma();
    return ratio == 0 || alone.sigma() < FAINT ? alone.withFresh(ratio * ratio) : paired;
  }

  private static NoiseModel ofDifference(Planes frame, Planes neighbour, Workspace work) {
    Planes difference = work.store(Frames.mix(frame, ROOT_HALF, neighbour, -ROOT_HALF));
    Frame lit =
        new Pointwise(
            1,
            (in, out, n) -> Rows.mix(in[0][0], 0.5f, in[1][0], 0.5f, out[0], n),
            frame,
            neighbour);
    return measure(difference, work.store(lit), work);
  }

  private static NoiseModel measure(Planes measured, Planes lit, Workspace work) {
    int channels = measured.shape().channels();
    BlockSample sample = new BlockSample(measured, lit);
    if (sample.count() == 0) {
      return NoiseModel.white(0, new double[channels]);
    }
    CurveFit fit = new CurveFit(sample);
    NoiseCurve curve = fit.curve();
    double[][] octaves = new double[OCTAVES][];
    octaves[0] = shares(sample, BlockSample.FINE, curve, channels);
    octaves[1] = shares(sample, BlockSample.MIDDLE, curve, channels);
    Planes coarse = measured;
    Planes coarseLit = lit;
    for (int octave = 2; octave < OCTAVES; octave++) {
      coarse = Scales.halve(coarse, work);
      coarseLit = work.store(Scales.halved(coarseLit, 1));
      NoiseCurve averaged = curve.times(1.0 / (1 << (2 * (octave - 1))));
      octaves[octave] =
          shares(new BlockSample(coarse, coarseLit), BlockSample.MIDDLE, averaged, channels);
    }
    return new NoiseModel(curve, believable(octaves), fit.medianBrightness());
  }

  /** Each channel's power in a band of the flattest blocks, over the curve; 0 if too few. */
  private static double[] shares(BlockSample sample, int band, NoiseCurve curve, int channels) {
    double[] expected = new double[sample.count()];
    Arrays.setAll(expected, block -> curve.at(sample.brightness(block)));
    int[] noisy =
        IntStream.range(0, expected.length)
            .filter(block -> expected[block] > Shrinkage.LEAST_VARIANCE)
            .filter(block -> sample.busyness(block, band) > expected[block] / 4)
            .toArray();
    double[] shares = new double[channels];
    if (noisy.length < LEAST_BLOCKS) {
      return shares;
    }
    int[] flattest =
        BlockSample.flattest(
            noisy, block -> sample.busyness(block, band) / expected[block], LEAST_BLOCKS, FLATTEST);
    for (int block : flattest) {
      for (int c = 0; c < channels; c++) {
        shares[c] += sample.power(block, c, band) / expected[block] / flattest.length;
      }
    }
    return shares;
  }

  /**
   * Noise is correlated over short distances only, so its spectrum levels off towards the coarse
   * octaves, while a scene's goes on rising. So no step may be more than the root of the one
   * before.
   */
  private static Spectrum believable(double[][] octaves) {
    int channels = octaves[0].length;
    double total = Arrays.stream(octaves[0]).sum();
    double[] shares = new double[channels * OCTAVES];
    for (int c = 0; c < channels; c++) {
      double share = total > 0 ? octaves[0][c] / total : 1.0 / channels;
      double most = STEEPEST;
      shares[c * OCTAVES] = share;
      for (int octave = 1; octave < OCTAVES; octave++) {
        double found = total > 0 && share > 0 ? octaves[octave][c] / total / share : 1;
        double step = Math.max(1, Math.min(most, found));
        share *= step;
        double least = c > 0 && share > 0 ? LEAST_COLOUR[octave] * shares[octave] : 0;
        shares[c * OCTAVES + octave] = Math.max(least, share);
        most = Math.max(c == 0 ? 1 : BLOTCHES, Math.sqrt(step));
      }
    }
    return new Spectrum(shares);
  }
}
