package nightjar.method.auto;

import nightjar.image.Frame;
import nightjar.image.Series;
import nightjar.image.Workspace;
import nightjar.method.Context;
import nightjar.method.auto.Mapping.Value;
import nightjar.method.denoise.Denoiser;

/** Takes the noise and the steps out of a series, as hard as each frame's mapping calls for. */
final class Cleaning {
  /** A night scene is lifted little, and keeps more of its texture below the noise's full level. */
  private static final double GENTLEST = 0.8;

  private static final double WHEN_UNDEREXPOSED = 0.4;
  private static final double FOR_A_SPECIMEN = 0.2;

  private final Context context;
  private final Controls controls;
  private final Series denoised;

  /**
   * A cleaned frame.
   *
   * @param sigma the deviation of what was taken out, times the user's setting
   */
  record Clean(Frame frame, double sigma) {}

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
    Frame frame = denoised.frame(t, work);
    double unit = 1 / Math.abs(context.group().levels().get(0).span());
    double sigma = context.noted("noise", t) * unit;
    double level = context.layout().stack().type().integer() ? unit : 0;
    double step = mapping.get(Value.UNDEREXPOSED) * Debanding.step(level, sigma);
    return new Clean(
        step == 0 ? frame : Debanding.of(frame, step * Math.sqrt(controls.denoise())),
        controls.denoise() * Math.max(sigma, step));
  }

  private double factor(int t) {
    return Math.sqrt(controls.denoise())
        * (GENTLEST
            + WHEN_UNDEREXPOSED * context.noted(Value.UNDEREXPOSED.key(), t)
            + FOR_A_SPECIMEN * context.noted(Value.SPECIMEN.key(), t));
  }
}
