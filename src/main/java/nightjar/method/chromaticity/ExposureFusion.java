package nightjar.method.chromaticity;

import java.util.List;
import java.util.function.UnaryOperator;
import nightjar.filter.Bilateral;
import nightjar.filter.Exposedness;
import nightjar.filter.Grey;
import nightjar.filter.PyramidBlend;
import nightjar.filter.PyramidBlend.Layer;
import nightjar.filter.Vividness;
import nightjar.image.Frame;
import nightjar.image.Pointwise;
import nightjar.image.Series;
import nightjar.image.Shape;
import nightjar.image.Workspace;
import nightjar.method.Context;
import nightjar.method.Method;

/**
 * The paper's method: adaptive chromaticities of the base layer, blended, plus the detail layer.
 * With one exposure there is nothing to blend, and that is its single-exposure form.
 *
 * <p>Readings: the bilateral filter's range distance is the difference in luma. The pyramid is
 * decimated, as in the paper's text; its Algorithm 1 keeps full size, which gives the same NIQE for
 * several times the work.
 *
 * @param detailGain η, the weight of the detail layer
 * @param depth the number of pyramid reductions
 */
public record ExposureFusion(
    List<Exposure> exposures, Penalty penalty, double detailGain, Powers powers, int depth)
    implements Method {
  private static final double MID_TONE_SIGMA = 0.2;

  /** The exponents of the three terms of an exposure's weight. */
  public record Powers(double contrast, double saturation, double exposedness) {}

  public ExposureFusion {
    exposures = List.copyOf(exposures);
  }

  @Override
  public Series apply(Series input, Context context) {
    return input.map((image, work) -> work.onDevice(device -> enhance(image, device)));
  }

  private Frame enhance(Frame image, Workspace work) {
    Frame base = new Bilateral(image);
    Chromaticity chromaticity = new Chromaticity(base, penalty);
    List<Layer> layers = exposures.stream().map(chromaticity::at).map(this::weighted).toList();
    return PyramidBlend.of(layers, depth, plusDetail(image, base), work);
  }

  private Layer weighted(Frame exposure) {
    Frame vivid =
        new Vividness(exposure, Grey.luma(exposure), powers.contrast(), powers.saturation());
    double falloff = powers.exposedness() / (2 * MID_TONE_SIGMA * MID_TONE_SIGMA);
    return new Layer(exposure, Exposedness.weigh(vivid, exposure, falloff));
  }

  private UnaryOperator<Frame> plusDetail(Frame image, Frame base) {
    Pointwise.Formula sum =
        (in, out, n) -> {
          for (int c = 0; c < out.length; c++) {
            addDetail(in[0][c], in[1][c], in[2][c], (float) detailGain, out[c], n);
          }
        };
    return enhanced ->
        new Pointwise(image.shape().channels(), sum, enhanced, image, base)
            .orKernel("plus_detail", detailGain);
  }

  private static void addDetail(
      float[] enhanced, float[] image, float[] base, float gain, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = enhanced[i] + gain * (image[i] - base[i]);
    }
  }

  @Override
  public long workingBytes(Shape shape) {
    return exposures.size() == 1 ? 0 : PyramidBlend.bytes(shape, exposures.size());
  }

  @Override
  public boolean accelerated() {
    return true;
  }

  @Override
  public String description() {
    return (exposures.size() == 1 ? "single" : "multi")
        + "-exposure adaptive chromaticity (Shekhar et al. 2023, doi:10.24132/JWSCG.2023.2),"
        + " a non-linear, local change of brightness";
  }
}
