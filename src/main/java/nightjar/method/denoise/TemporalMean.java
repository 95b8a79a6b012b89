package nightjar.method.denoise;

import java.util.Arrays;
import java.util.List;
import nightjar.compute.Rows;
import nightjar.filter.Gauss5;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Kernel;
import nightjar.image.Kernel.Launch;
import nightjar.image.Planes;
import nightjar.image.Pointwise;
import nightjar.image.Stage;
import nightjar.image.Window;
import nightjar.image.Workspace;
import nightjar.method.denoise.Clip.Neighbour;

/**
 * The mean of a frame and its aligned neighbours, each counted only where it differs from the frame
 * by no more than noise. So nothing that moved or flashed leaves a trace in another frame. That
 * test replaces the flow's own trust, which knows neither the noise model nor {@link Stillness}.
 */
final class TemporalMean {
  /** A neighbour counts fully below the first mismatch and not at all above the second. */
  private static final float ALIKE = 0.8f;

  private static final float UNLIKE = 2.3f;

  /** The first of those where a neighbour was not moved, so that nothing smoothed its noise. */
  private static final float STILL_ALIKE = 1.6f;

  private static final float SLOPE = 1 / (UNLIKE - ALIKE);
  private static final float STEEPER = 1 / (UNLIKE - STILL_ALIKE) - SLOPE;

  /** The weight in the mismatch of the squared local mean, in which noise is 14 times weaker. */
  private static final double SPOTS = 1.2;

  private static final double LOCAL_SIGMA = 1.2;

  /**
   * A neighbour's weight is this to the square of its distance: errors of flow add up. One that was
   * not moved has none.
   */
  private static final double DECAY = 0.95;

  private final Planes frame;
  private final Spectrum spectrum;
  private final Workspace work;
  private final Planes precision;
  private final Planes aligned;
  private final Planes sums;

  /** The sum of the weights, and of their squares. */
  private final Planes weights;

  /** Begins with the frame alone, which has this noise {@code variance} in each 2×2 cell. */
  TemporalMean(Planes frame, Planes variance, Spectrum spectrum, Workspace work) {
    this.frame = frame;
    this.spectrum = spectrum;
    this.work = work;
    precision = work.store(precision(frame, variance));
    aligned = work.planes(frame.shape());
    sums = work.store(frame, work.planes(frame.shape()));
    weights = work.store(Frames.filled(frame.shape().withChannels(2), 1));
  }

  void add(Neighbour neighbour) {
    Frame weight = weight(neighbour, neighbour.align(frame, aligned, work));
    if (!work.launch(
        new Launch(sums, Kernel.of("mean_sums", sums, weight, aligned)),
        new Launch(weights, Kernel.of("mean_weights", weights, weight)))) {
      accumulate(weight);
    }
  }

  private void accumulate(Frame weight) {
    int n = frame.shape().width();
    work.scan(
        band -> {
          Window rows = band.window(weight);
          return y -> {
            float[] w = rows.at(y)[0];
            float[][] totals = weights.at(y);
            Rows.add(totals[0], w, totals[0], n);
            Rows.addProduct(totals[1], w, w, totals[1], n);
            for (int c = 0; c < frame.shape().channels(); c++) {
              Rows.addProduct(sums.at(y)[c], w, aligned.at(y)[c], sums.at(y)[c], n);
            }
          };
        },
        weight.here());
  }

  Frame mean() {
    return new Pointwise(
            frame.shape().channels(),
            (in, out, n) -> {
              for (int c = 0; c < out.length; c++) {
                Rows.divide(in[0][c], in[1][0], out[c], n);
              }
            },
            sums,
            weights)
        .orKernel("mean_divided");
  }

  /** The share of one frame's noise variance that is left in the mean. */
  Frame share() {
    return new Pointwise(
            1,
            (in, out, n) -> {
              Rows.multiply(in[0][0], in[0][0], out[0], n);
              Rows.divide(in[0][1], out[0], out[0], n);
            },
            weights)
        .orKernel("mean_share");
  }

  /** The inverse of the variance of a difference of two frames, at full size. */
  private static Frame precision(Planes frame, Planes variance) {
    return new Stage(frame.shape().withChannels(1)) {
      @Override
      protected List<Kernel> kernels() {
        return List.of(Kernel.of("mean_precision", variance).with(Shrinkage.LEAST_VARIANCE));
      }

      @Override
      protected RowMaker start(Band band) {
        float[] inverse = band.row();
        int cells = variance.shape().width();
        return (y, out) -> {
          invert(variance.at(y / 2)[0], inverse, cells);
          Scales.repeat(inverse, out[0], cells);
        };
      }
    };
  }

  private static void invert(float[] variance, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = 0.5f / (variance[i] + Shrinkage.LEAST_VARIANCE);
    }
  }

  /**
   * The mismatch is the sum of two, each a multiple of what noise explains. The local mean of the
   * squared difference finds texture out of place; the square of the local mean finds faint spots.
   */
  private Frame weight(Neighbour other, Frame still) {
    Frame differences =
        new Pointwise(2, TemporalMean::compare, frame, aligned).orKernel("mean_compare");
    float texture = (float) (1 / (spectrum.ofPixel() + 1e-6));
    float spots = (float) (SPOTS / (spectrum.share(0, 2) + 1e-6));
    float decay = (float) StrictMath.pow(DECAY, other.distance() * other.distance());
    return new Pointwise(
            1,
            (in, out, n) -> {
              Rows.multiply(in[0][0], in[0][0], out[0], n);
              Rows.mix(out[0], spots, in[0][1], texture, out[0], n);
              fall(out[0], in[1][0], in[2][0], decay, n);
            },
            new Gauss5(differences, LOCAL_SIGMA),
            precision,
            still)
        .orKernel("mean_weight", spots, texture, decay, UNLIKE, SLOPE, STEEPER);
  }

  /** Turns squared differences into weights, in place. */
  private static void fall(float[] row, float[] precision, float[] still, float decay, int n) {

    for (int i = 0; i < n; i++) {
      row[i] = (UNLIKE - row[i] * precision[i]) * (SLOPE + STEEPER * still[i]);
    }
    float lost = 1 - decay;
    for (int i = 0; i < n; i++) {
      row[i] = (decay + lost * still[i]) * Math.max(0, Math.min(1, row[i]));
    }
  }

  /** The difference in brightness, and the sum of the squared differences of all channels. */
  private static void compare(float[][][] in, float[][] out, int n) {
    Arrays.fill(out[1], 0);
    for (int c = in[0].length - 1; c >= 0; c--) {
      Rows.subtract(in[0][c], in[1][c], out[0], n);
      Rows.addProduct(out[1], out[0], out[0], out[1], n);
    }
  }
}
