package nightjar.quality;

import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Stage;
import nightjar.image.Window;

/**
 * The contrast-normalised grey (I − μ) / (σ + 1) that NIQE and PIQE examine, with μ and σ under a
 * 7×7 Gaussian window. A second channel holds σ.
 *
 * <p><b>Reading:</b> a flat area gives exactly zero. In the authors' code it gives rounding errors,
 * whose signs then count in the statistics.
 */
final class Normalised extends Stage {
  private static final int RADIUS = 3;
  private static final double SIGMA = 7 / 6.0;

  /** Far above the rounding errors of a mean of grey levels, and far below any real difference. */
  private static final double FLAT = 1e-9;

  private final Frame grey;

  Normalised(Frame grey) {
    super(grey.shape().withChannels(2), grey.within(RADIUS));
    this.grey = grey;
  }

  @Override
  protected RowMaker start(Band band) {
    Window rows = band.window(grey);
    LocalMean.Source samples = LocalMean.samples(rows, 0);
    LocalMean means = new LocalMean(RADIUS, SIGMA, shape(), samples);
    LocalMean squares =
        new LocalMean(
            RADIUS,
            SIGMA,
            shape(),
            (y, row) -> {
              samples.fill(y, row);
              for (int x = 0; x < row.length; x++) {
                row[x] *= row[x];
              }
            });
    return (y, out) -> normalise(rows.at(y)[0], means.at(y), squares.at(y), out);
  }

  private static void normalise(float[] grey, double[] mean, double[] square, float[][] out) {
    for (int x = 0; x < mean.length; x++) {
      double deviation = Math.sqrt(Math.abs(square[x] - mean[x] * mean[x]));
      double difference = grey[x] - mean[x];
      out[0][x] = Math.abs(difference) < FLAT ? 0 : (float) (difference / (deviation + 1));
      out[1][x] = (float) deviation;
    }
  }
}
