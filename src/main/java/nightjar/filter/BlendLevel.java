package nightjar.filter;

import java.util.function.IntConsumer;
import nightjar.compute.Kernels;
import nightjar.compute.Taps;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Kernel;
import nightjar.image.Kernel.Launch;
import nightjar.image.Planes;
import nightjar.image.Shape;
import nightjar.image.Window;
import nightjar.image.Workspace;

/**
 * One level of a {@link PyramidBlend}, and the input of the next, made in one pass.
 *
 * @param blended base + Σ weight × (image - expand(reduce(image)))
 * @param reduced the reduction of the images and weights
 */
record BlendLevel(Planes blended, Planes reduced) {
  /** A row needs the reduced rows within two of it, and each of those two rows more. */
  private static final int REACH = 4;

  /** {@code layers} holds every image's channels, then one weight for each image. */
  static BlendLevel of(Frame layers, Frame base, Workspace work) {
    BlendLevel level =
        new BlendLevel(work.planes(base.shape()), work.planes(layers.shape().halved()));
    if (work.launch(
        new Launch(level.reduced, FiveTap.kernel(layers, Taps.BINOMIAL, 2)),
        new Launch(level.blended, Kernel.of("blend_level", layers, level.reduced, base)))) {
      return level;
    }
    // Making the base as early as the layers frees the rows that both are made from.
    work.scan(
        REACH,
        band -> level.rows(band.window(layers), band.window(base), band),
        layers.below(REACH),
        base.below(REACH));
    return level;
  }

  private IntConsumer rows(Window layers, Window base, Band band) {
    Shape shape = blended.shape();
    int channels = shape.channels();
    int images = reduced.shape().channels() / (channels + 1);
    int firstWeight = images * channels;
    Expansion blurred = new Expansion(shape.withChannels(firstWeight), reducer(layers, band), band);
    blurred.startAt(band.first());
    return y -> {
      blurred.advanceTo(y);
      if (band.owns(y)) {
        float[][] row = layers.at(y);
        float[][] bases = base.at(y);
        float[][] out = blended.at(y);
        for (int c = 0; c < channels; c++) {
          for (int k = 0; k < images; k++) {
            float[] sum = k == 0 ? bases[c] : out[c];
            int layer = k * channels + c;
            blurred.addDetail(y, layer, row[layer], row[firstWeight + k], sum, out[c]);
          }
        }
      }
    };
  }

  /** Makes reduced rows: into the next level if they are the band's own, else into spare rows. */
  private Window reducer(Window layers, Band band) {
    int width = blended.shape().width();
    float[][][] rows = new float[5][][];
    float[][] five = new float[5][];
    float[] column = band.row();
    float[][] spare = band.rows(reduced.shape().channels());
    return j -> {
      float[][] out = band.owns(2 * j) ? reduced.at(j) : spare;
      for (int i = 0; i < five.length; i++) {
        rows[i] = layers.at(2 * j + i - 2);
      }
      for (int c = 0; c < out.length; c++) {
        for (int i = 0; i < five.length; i++) {
          five[i] = rows[i][c];
        }
        Taps.BINOMIAL.down(five, column, width);
        Kernels.stencils().reduce(column, out[c], width);
      }
      return out;
    };
  }
}
