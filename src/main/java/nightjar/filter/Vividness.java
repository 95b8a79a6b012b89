package nightjar.filter;

import java.util.List;
import nightjar.compute.Kernels;
import nightjar.compute.Rows;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Kernel;
import nightjar.image.Stage;
import nightjar.image.Window;

/**
 * The contrast and saturation terms of an exposure's weight: (|∇²x| + 10⁻⁴)^c × (s + 10⁻⁴)^p, with
 * s the population standard deviation of red, green and blue.
 *
 * <p>Reading: the two floors are in none of the papers. Without them grey and flat regions have the
 * weight 0/0.
 */
public final class Vividness extends Stage {
  private static final float FLOOR = 1e-4f;

  private final Frame image;
  private final Frame grey;
  private final float contrastPower;
  private final float saturationPower;

  /** The vividness of {@code image}, with its contrast measured on {@code grey}. */
  public Vividness(Frame image, Frame grey, double contrastPower, double saturationPower) {
    super(image.shape().withChannels(1), image.here(), grey.within(1));
    this.image = image;
    this.grey = grey;
    this.contrastPower = (float) contrastPower;
    this.saturationPower = (float) saturationPower;
  }

  @Override
  protected List<Kernel> kernels() {
    return List.of(Kernel.of("vividness", image, grey).with(FLOOR, contrastPower, saturationPower));
  }

  @Override
  protected RowMaker start(Band band) {
    Window images = band.window(image);
    Window greys = band.window(grey);
    float[][] rows = new float[3][];
    float[] saturation = band.row();
    int n = shape().width();
    return (y, out) -> {
      float[] contrast = out[0];
      Kernels.stencils().contrast(greys.around(y, 0, rows), contrast, n, saturation);
      deviation(images.at(y), saturation, n);
      if (contrastPower == 1 && saturationPower == 1) {
        flooredProduct(contrast, saturation, n);
      } else {
        raise(contrast, contrastPower, n);
        raise(saturation, saturationPower, n);
        Rows.multiply(contrast, saturation, contrast, n);
      }
    };
  }

  /** From the differences between channels, so that R = G = B gives exactly 0. */
  private static void deviation(float[][] channels, float[] out, int n) {
    float[] r = channels[0];
    float[] g = channels[channels.length / 2];
    float[] b = channels[channels.length - 1];
    for (int i = 0; i < n; i++) {
      float u = r[i] - g[i];
      float v = b[i] - g[i];
      out[i] = (float) Math.sqrt((u * (u - v) + v * v) * (2 / 9f));
    }
  }

  private static void flooredProduct(float[] contrast, float[] saturation, int n) {
    for (int i = 0; i < n; i++) {
      contrast[i] = (contrast[i] + FLOOR) * (saturation[i] + FLOOR);
    }
  }

  private static void raise(float[] term, float power, int n) {
    Rows.affine(term, 1, FLOOR, term, n);
    Kernels.math().pow(term, power, term, n);
  }
}
