package nightjar.method.denoise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import nightjar.compute.Rows;
import nightjar.filter.Gauss5;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Planes;
import nightjar.image.Pointwise;
import nightjar.image.Stage;
import nightjar.image.Window;
import nightjar.method.denoise.Clip.Neighbour;

/**
 * The mean of a frame and its aligned neighbours, each counted only where it differs from the frame
 * by no more than noise. One more channel follows the picture's: the share of a single frame's noise
 * variance that is left.
 */
final class TemporalMean extends Stage {
  private final Planes frame;
  private final List<Frame> pictures;
  private final List<Frame> weights;

  private TemporalMean(Planes frame, List<Frame> pictures, List<Frame> weights, Input[] inputs) {
    super(frame.shape().withChannels(frame.shape().channels() + 1), inputs);
    this.frame = frame;
    this.pictures = pictures;
    this.weights = weights;
  }

  /** Merges with the noise {@code variance} of each 2×2 cell, shared out as in a spectrum. */
  static Frame of(Planes frame, List<Neighbour> neighbours, Planes variance, Spectrum spectrum) {
    Frame precision = precision(frame, variance);
    List<Frame> pictures = new ArrayList<>();
    List<Frame> weights = new ArrayList<>();
    List<Input> inputs = new ArrayList<>();
    for (Neighbour neighbour : neighbours) {
      Frame weight = weight(frame, neighbour, precision, spectrum);
      pictures.add(neighbour.picture());
      weights.add(weight);
      inputs.addAll(List.of(neighbour.picture().here(), weight.here()));
    }
    return new TemporalMean(frame, pictures, weights, inputs.toArray(Input[]::new));
  }

  @Override
  protected RowMaker start(Band band) {
    List<Window> rows = pictures.stream().map(band::window).toList();
    List<Window> weightRows = weights.stream().map(band::window).toList();
    float[] total = band.row();
    int n = shape().width();
    int channels = frame.shape().channels();
    return (y, out) -> {
      float[] share = out[channels];
      Arrays.fill(total, 1);
      Arrays.fill(share, 1);
      for (int c = 0; c < channels; c++) {
        Rows.copy(frame.at(y)[c], out[c], n);
      }
      for (int k = 0; k < rows.size(); k++) {
        float[] weight = weightRows.get(k).at(y)[0];
        Rows.add(total, weight, total, n);
        Rows.addProduct(share, weight, weight, share, n);
        for (int c = 0; c < channels; c++) {
          Rows.addProduct(out[c], weight, rows.get(k).at(y)[c], out[c], n);
        }
      }
      Rows.divide(share, total, share, n);
      for (float[] row : out) {
        Rows.divide(row, total, row, n);
      }
    };
  }

  /** The inverse of the variance of a difference of two frames, at full size. */
  private static Frame precision(Planes frame, Planes variance) {
    return new Stage(frame.shape().withChannels(1)) {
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
   * Two tests, each a multiple of what noise explains. The local mean of the squared difference
   * finds texture out of place; the square of the local mean finds spots too faint for that.
   */
  private static Frame weight(Planes frame, Neighbour other, Frame precision, Spectrum spectrum) {
    Frame differences = new Pointwise(2, TemporalMean::compare, frame, other.picture());
    float texture = (float) (1 / spectrum.ofPixel());
    float spot = (float) (20 / (spectrum.share(0, 2) + 1e-6)) * Tune.f("spot", 0.05);
    float lo = Tune.f("lo", 2);
    float slope = 1 / (Tune.f("hi", 4) - lo);
    float ut = Tune.f("ut", 1);
    return new Pointwise(
        1,
        (in, out, n) -> {
          float[] mean = in[0][0];
          float[] square = in[0][1];
          float[] scale = in[1][0];
          float[] trust = in[2][0];
          float[] w = out[0];
          for (int i = 0; i < n; i++) {
            w[i] = 1 - slope * ((square[i] * texture + mean[i] * mean[i] * spot) * scale[i] - lo);
          }
          for (int i = 0; i < n; i++) {
            w[i] = Math.max(0, Math.min(trust[i] * ut + (1 - ut), w[i]));
          }
        },
        new Gauss5(differences, Tune.f("ws", 1.5)),
        precision,
        other.trust());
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
