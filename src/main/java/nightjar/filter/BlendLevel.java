package nightjar.filter;

import nightjar.compute.Kernels;
import nightjar.compute.Rows;
import nightjar.compute.Taps;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Planes;
import nightjar.image.Shape;
import nightjar.image.Stage;
import nightjar.image.Window;

/**
 * One level of a {@link PyramidBlend}: base + Σ weight × (image - expand(reduce(image))). Storing
 * it also fills the next level, since the reductions are at hand.
 */
final class BlendLevel extends Stage {
  /** A row needs the reduced rows within two of it, and each of those two rows more. */
  private static final int REACH = 4;

  private final Frame layers;
  private final Frame base;
  private final Planes reduced;

  /**
   * A level of the size and channels of {@code base}.
   *
   * @param layers every image's channels, then one weight for each image
   * @param reduced receives the reduction of {@code layers}
   */
  BlendLevel(Frame layers, Frame base, Planes reduced) {
    super(base.shape(), layers.within(REACH), base.here());
    this.layers = layers;
    this.base = base;
    this.reduced = reduced;
  }

  @Override
  protected RowMaker start(Band band) {
    Window rows = band.window(layers);
    Window bases = band.window(base);
    int channels = shape().channels();
    int images = layers.shape().channels() / (channels + 1);
    int firstWeight = images * channels;
    Shape imageShape = shape().withChannels(firstWeight);
    Expansion blurred = new Expansion(imageShape, new Reducer(band)::row, band);
    float[] detail = band.row();
    return (y, out) -> {
      blurred.advanceTo(y);
      float[][] row = rows.at(y);
      for (int c = 0; c < channels; c++) {
        for (int k = 0; k < images; k++) {
          blurred.add(y, k * channels + c, row[k * channels + c], -1, detail);
          float[] sum = k == 0 ? bases.at(y)[c] : out[c];
          Rows.addProduct(sum, row[firstWeight + k], detail, out[c], shape().width());
        }
      }
    };
  }

  /** Makes reduced rows: into the next level if they are the band's own, else into spare rows. */
  private final class Reducer {
    private final Band band;
    private final float[][] five = new float[5][];
    private final float[] column;
    private final float[][] spare;

    Reducer(Band band) {
      this.band = band;
      column = band.row();
      spare = band.buffers().rows(reduced.shape().channels(), reduced.shape().width());
    }

    float[][] row(int j) {
      Window rows = band.window(layers);
      float[][] out = band.owns(2 * j) ? reduced.at(j) : spare;
      for (int c = 0; c < out.length; c++) {
        Taps.BINOMIAL.down(rows.around(2 * j, c, five), column, shape().width());
        Kernels.STENCILS.reduce(column, out[c], shape().width());
      }
      return out;
    }
  }
}
