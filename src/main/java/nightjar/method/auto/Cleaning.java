package nightjar.method.auto;

import nightjar.image.Frame;
import nightjar.image.Series;
import nightjar.image.Workspace;
import nightjar.method.Context;
import nightjar.method.auto.Mapping.Value;
import nightjar.method.denoise.Denoised;
import nightjar.method.denoise.Denoiser;

/** Takes the noise and the steps out of a series, as hard as each frame's mapping calls for. */
final class Cleaning {
  /**
   * The factors on the noise's level: with no gain, and from {@link #HARD_STOPS} of exposure on.
   */
  private static final double GENTLE = 0.8;

  private static final double HARD = 1.2;
  private static final double HARD_STOPS = 3;

  private final Context context;
  private final Controls controls;
  private final Denoised denoised;

  /**
   * A frame before and after cleaning.
   *
   * @param sigma the deviation of what was taken out, times the user's setting. Steps count double,
   *     since they make poor grain
   */
  record Clean(Frame noisy, Frame frame, double sigma) {}

  /** The mapping of a frame must be on the record before that frame is asked for. */
  Cleaning(Series input, Context context, Controls controls) {
    this.context = context;
    this.controls = controls;
    denoised = Denoiser.quick().withFactors(this::factor).apply(input, context);
  }

  /** How much denoising is wanted even without gain: a specimen's, and what the user adds. */
  static double regardless(Mapping mapping, Controls controls) {
    return mapping.get(Value.SPECIMEN) + 8 * Math.max(0, controls.denoise() - 1);
  }

  Clean at(int t, Mapping mapping, Workspace work) {
    Frame noisy = denoised.noisy(t, work);
    Frame frame = denoised.frame(t, work);
    double unit = 1 / Math.abs(context.group().levels().get(0).span());
    double sigma = context.noted("noise", t) * unit;
    double level = context.layout().stack().type().integer() ? unit : 0;
    double step = mapping.get(Value.UNDEREXPOSED) * Debanding.step(level, sigma);
    return new Clean(
        noisy,
        step == 0 ? frame : Debanding.of(frame, step * Math.sqrt(controls.denoise())),
        controls.denoise() * Math.max(sigma, 2 * step));
  }

  private double factor(int t) {
    double stops = context.noted(Value.EXPOSURE.key(), t);
    double specimen = context.noted(Value.SPECIMEN.key(), t);
    double photograph = GENTLE + (HARD - GENTLE) * Math.min(1, stops / HARD_STOPS);
    return Math.sqrt(controls.denoise()) * (specimen + (1 - specimen) * photograph);
  }
}
