package nightjar.method.refine;

import nightjar.compute.Kernels;
import nightjar.image.Frame;
import nightjar.image.Pointwise;
import nightjar.image.Series;
import nightjar.image.Shape;
import nightjar.image.Workspace;
import nightjar.method.Context;
import nightjar.method.Method;

/**
 * Remakes an enhancer's result X from the dark original Y by nothing but shading S and one colour
 * matrix H, which minimise ‖X - S [Y 1] H‖. Whatever else the enhancer added is left behind.
 *
 * <p>Reading: there is one S and one H, as the paper's Eq. 1 and 3 say. Its Algorithm 1 multiplies
 * up a pair for each round, with much the same NIQE.
 *
 * @param enhancer what makes X
 * @param order the cosines of smooth shading have u + v below this; {@link #PER_PIXEL} frees it
 */
public record Refinement(Method enhancer, int order, ColourModel colours) implements Method {
  public static final int PER_PIXEL = 0;

  /** The paper's order, which gives 28 terms. */
  public static final int ORDER = 7;

  @Override
  public Series apply(Series input, Context context) {
    Series enhanced = enhancer.apply(input, context);
    return Series.of(
        input.length(),
        input.shape(),
        (t, work) -> refine(input.frame(t, work), enhanced.frame(t, work), work));
  }

  private Frame refine(Frame dark, Frame enhanced, Workspace work) {
    Frame terms = colours.terms(dark);
    Frame target =
        keepsUnits()
            ? enhanced
            : new Pointwise(dark.shape().channels(), Refinement::clamp, enhanced);
    return order == PER_PIXEL
        ? PixelShading.refine(terms, target, work)
        : SmoothShading.refine(terms, target, order, work);
  }

  private static void clamp(float[][][] in, float[][] out, int n) {
    for (int c = 0; c < out.length; c++) {
      Kernels.math().clamp(in[0][c], 0, 1, out[c], n);
    }
  }

  @Override
  public long workingBytes(Shape shape) {
    return workingBytes(shape, 1);
  }

  @Override
  public long workingBytes(Shape shape, int frames) {
    return enhancer.workingBytes(shape, frames) + Moments.bytes(shape, order);
  }

  @Override
  public Method subsampled(int step) {
    return new Refinement(enhancer.subsampled(step), order, colours);
  }

  @Override
  public boolean keepsUnits() {
    return enhancer.keepsUnits();
  }

  @Override
  public boolean accelerated() {
    return enhancer.accelerated();
  }

  @Override
  public String description() {
    return enhancer.description()
        + ", refined to "
        + (order == PER_PIXEL ? "a per-pixel" : "a smooth")
        + " shading and one colour matrix on the original (Vazquez-Corral, Finlayson and Herranz)";
  }
}
