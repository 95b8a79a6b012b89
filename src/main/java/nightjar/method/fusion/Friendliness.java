package nightjar.method.fusion;

import nightjar.compute.Rows;
import nightjar.filter.Exposedness;
import nightjar.filter.Gauss5;
import nightjar.filter.Grey;
import nightjar.filter.PyramidBlend.Layer;
import nightjar.filter.Vividness;
import nightjar.image.Frame;
import nightjar.image.Pointwise;

/**
 * Visual friendliness, an image's weight in a blend: contrast, saturation and exposedness, each to
 * its exponent. Contrast is measured on the smoothed intensity, so that noise hardly counts.
 */
public record Friendliness(double contrast, double saturation, double exposedness) {
  private static final double MID_TONE_SIGMA = 0.25;

  /** The paper's intensity: (20 R + 40 G + B) / 61. */
  static Frame intensity(Frame image) {
    return Grey.of(image, 20 / 61f, 1 / 61f);
  }

  /** The image with its weight, counted so many {@code times}. */
  public Layer weigh(Frame image, int times) {
    Frame intensity = intensity(image);
    Frame vivid = new Vividness(image, new Gauss5(intensity, 1), contrast, saturation);
    // Exposedness counts a single channel three times.
    double falloff = exposedness / (3 * 2 * MID_TONE_SIGMA * MID_TONE_SIGMA);
    Frame weight = Exposedness.weigh(vivid, intensity, falloff);
    return new Layer(
        image,
        times == 1
            ? weight
            : new Pointwise(1, (in, out, n) -> Rows.affine(in[0][0], times, 0, out[0], n), weight)
                .orKernel("scaled", times));
  }
}
