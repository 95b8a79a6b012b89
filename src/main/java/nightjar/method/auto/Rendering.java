package nightjar.method.auto;

import java.util.List;
import nightjar.compute.Rows;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Kernel;
import nightjar.image.Stage;
import nightjar.image.Window;
import org.jspecify.annotations.Nullable;

/** The finished frame: luma and mended chroma, each with its grain and times its gains. */
final class Rendering extends Stage {
  /** Chroma follows this share of the shadows' gain. With all of it they would look painted. */
  private static final float SHADOW_COLOUR = 0.65f;

  private final Exposure exposure;
  private final Frame shadows;
  private final @Nullable Frame grain;
  private final Colouring colouring;

  Rendering(Exposure exposure, Frame shadows, @Nullable Frame grain, Colouring colouring) {
    super(
        exposure.shape().withChannels(exposure.shape().channels() - Exposure.EXPOSED),
        exposure.here(),
        shadows.here(),
        (grain == null ? shadows : grain).here());
    this.exposure = exposure;
    this.shadows = shadows;
    this.grain = grain;
    this.colouring = colouring;
  }

  @Override
  protected List<Kernel> kernels() {
    return List.of(
        Kernel.of("auto_rendering", exposure, shadows, grain == null ? shadows : grain)
            .with(grain == null ? 0 : 1, SHADOW_COLOUR)
            .with(colouring.scalars()));
  }

  @Override
  protected RowMaker start(Band band) {
    Window parts = band.window(exposure);
    Window opened = band.window(shadows);
    Window grains = grain == null ? null : band.window(grain);
    float[] gain = band.row();
    int n = shape().width();
    return (y, out) -> {
      float[][] in = parts.at(y);
      float[][] added = grains == null ? null : grains.at(y);
      float[] luma = out[out.length / 2];
      withGrain(in[Exposure.LUMA], added, 0, luma);
      Rows.multiply(in[Exposure.GAIN], opened.at(y)[0], gain, n);
      Rows.multiply(luma, gain, luma, n);
      if (out.length > 1) {
        withGrain(in[Exposure.RED], added, 1, out[0]);
        withGrain(in[Exposure.BLUE], added, 2, out[2]);
        colouring.mend(in[Exposure.LUMA], out[0], out[2], gain, n);
        Rows.affine(opened.at(y)[0], SHADOW_COLOUR, 1 - SHADOW_COLOUR, gain, n);
        Rows.multiply(in[Exposure.CHROMA_GAIN], gain, gain, n);
        Rows.multiply(out[0], gain, out[0], n);
        Rows.multiply(out[2], gain, out[2], n);
        Colouring.join(out, n);
      }
    };
  }

  private void withGrain(float[] clean, float @Nullable [][] added, int channel, float[] out) {
    if (added == null) {
      Rows.copy(clean, out, shape().width());
    } else {
      Rows.add(clean, added[channel], out, shape().width());
    }
  }
}
