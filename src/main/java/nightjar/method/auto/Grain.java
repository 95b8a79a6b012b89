package nightjar.method.auto;

import java.util.List;
import nightjar.compute.Rows;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Kernel;
import nightjar.image.Stage;
import nightjar.method.auto.Cleaning.Clean;

/**
 * Denoising in proportion to the gain. What the denoiser took is given back in full where nothing
 * is brightened, and less the more it would be amplified. So lights and skies stay as they were,
 * and lifted parts keep a fine grain that saves them from looking like wax.
 */
final class Grain {
  /** Half is given back where the gain would add noise of this deviation. */
  private static final double VISIBLE = 4 / 255.0;

  /** The share of that deviation which stays as grain however high the gain. */
  private static final float LEAST = 0.2f;

  private Grain() {}

  /** What to add to the cleaned frame: luma, then red and blue minus luma if it has colour. */
  static Frame of(Clean cleaned, Exposure exposure, Frame shadows, double regardless) {
    Frame noisy = cleaned.noisy();
    Frame clean = cleaned.frame();
    float scale = (float) (cleaned.sigma() * cleaned.sigma() / (VISIBLE * VISIBLE));
    return new Stage(noisy.shape(), noisy.here(), clean.here(), exposure.here(), shadows.here()) {
      @Override
      protected List<Kernel> kernels() {
        return List.of(
            Kernel.of("auto_grain", noisy, clean, exposure, shadows)
                .with(scale, regardless, LEAST, Colouring.RED, Colouring.BLUE));
      }

      @Override
      protected RowMaker start(Band band) {
        float[][] taken = band.rows(shape().channels());
        float[] kept = band.row();
        int n = shape().width();
        return (y, out) -> {
          for (int c = 0; c < out.length; c++) {
            Rows.subtract(band.window(noisy).at(y)[c], band.window(clean).at(y)[c], taken[c], n);
          }
          float[] gain = band.window(exposure).at(y)[Exposure.GAIN];
          Rows.multiply(gain, band.window(shadows).at(y)[0], kept, n);
          share(kept, scale, (float) regardless, n);
          give(taken, kept, out, n);
        };
      }
    };
  }

  /** Turns gains into the shares to give back. */
  private static void share(float[] gain, float scale, float regardless, int n) {
    for (int i = 0; i < n; i++) {
      gain[i] = scale * (Math.abs(gain[i] * gain[i] - 1) + regardless);
    }
    for (int i = 0; i < n; i++) {
      float soft = 1 + LEAST * (float) Math.sqrt(gain[i]);
      gain[i] = soft / (soft + gain[i]);
    }
  }

  private static void give(float[][] taken, float[] kept, float[][] out, int n) {
    if (out.length == 1) {
      Rows.multiply(taken[0], kept, out[0], n);
      return;
    }
    Colouring.split(taken, out[0], out[1], out[2], n);
    Rows.multiply(out[0], kept, out[0], n);
    // Coloured grain is never wanted, so it gets the fourth power.
    Rows.multiply(kept, kept, kept, n);
    Rows.multiply(kept, kept, kept, n);
    Rows.multiply(out[1], kept, out[1], n);
    Rows.multiply(out[2], kept, out[2], n);
  }
}
