package nightjar.method.dehaze;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import nightjar.compute.Rows;
import nightjar.filter.Halved;
import nightjar.image.Frame;
import nightjar.image.Pointwise;
import nightjar.image.Series;
import nightjar.image.Shape;
import nightjar.image.Workspace;
import nightjar.method.Context;
import nightjar.method.Method;
import nightjar.method.Steady;
import nightjar.method.fusion.Neighbours;
import nightjar.method.fusion.Progression;
import nightjar.motion.Motion;

/**
 * Progressive dehazing: the versions A + (I - A) / t, for six transmissions t falling geometrically
 * from 1, are fused in place of exposures. So each region takes the one that suits its depth.
 *
 * <p>Readings: a version is clamped at t² I, not at 0, or whatever is nearer than the haze would
 * turn into a black hole. The result runs dark, so its exposure is restored by a curve that clips
 * nothing. The curve's gain and the airlight A are steady over time.
 *
 * @param transmission the least t, for the densest haze
 * @param restoration how much of the lost exposure is given back, from 0 to 1
 */
public record Dehazing(Progression progression, double transmission, double restoration)
    implements Method {
  private static final int STEPS = 6;

  /** The gain is found on a copy this small, since every frame needs it for its neighbours too. */
  private static final int TRIAL_PIXELS = 20_000;

  private static final List<String> COLOURS =
      List.of("airlight.red", "airlight.green", "airlight.blue");

  @Override
  public Series apply(Series input, Context context) {
    Motion motion = new Motion(input);
    Neighbours neighbours = new Neighbours(input, motion);
    Steady estimates =
        new Steady(
            input.length(),
            context.adapt(),
            motion.cuts(),
            (t, work) -> estimate(input.frame(t, work), work));
    int channels = input.shape().channels();
    return Series.of(
        input.length(),
        input.shape(),
        (t, work) -> {
          double[] values = estimates.at(t, work.job());
          double gain = 1 + restoration * (values[channels] - 1);
          for (int c = 0; c < channels; c++) {
            context.note(channels == 1 ? "airlight" : COLOURS.get(c), t, values[c]);
          }
          context.note("gain", t, gain);
          List<Frame> views = neighbours.at(t, work);
          return work.onDevice(device -> Lift.of(dehazed(views, values, device), gain));
        });
  }

  /** The airlight's channels, then the gain that restores the mean luma. */
  private double[] estimate(Frame frame, Workspace work) {
    double[] airlight = Airlight.of(frame, work);
    Frame small = frame;
    while (small.shape().pixels() > TRIAL_PIXELS) {
      small = Halved.of(small, work);
    }
    double[] values = Arrays.copyOf(airlight, airlight.length + 1);
    values[airlight.length] =
        Lift.gain(work.store(dehazed(List.of(small), airlight, work)), small, work);
    return values;
  }

  private Frame dehazed(List<Frame> views, double[] airlight, Workspace work) {
    List<UnaryOperator<Frame>> versions = new ArrayList<>();
    for (int k = 0; k < STEPS; k++) {
      double t = StrictMath.pow(transmission, k / (STEPS - 1.0));
      versions.add(view -> unveiled(view, airlight, t));
    }
    return progression.fuse(views.get(0), versions, views, work);
  }

  private static Frame unveiled(Frame view, double[] airlight, double t) {
    int last = view.shape().channels() - 1;
    return new Pointwise(
            view.shape().channels(),
            (in, out, n) -> {
              for (int c = 0; c < out.length; c++) {
                Rows.affine(
                    in[0][c], (float) (1 / t), (float) (airlight[c] * (1 - 1 / t)), out[c], n);
                limit(in[0][c], (float) (t * t), out[c], n);
              }
            },
            view)
        .orKernel("unveiled", t, airlight[0], airlight[last / 2], airlight[last]);
  }

  private static void limit(float[] hazy, float least, float[] clear, int n) {
    for (int i = 0; i < n; i++) {
      clear[i] = Math.min(1, Math.max(least * hazy[i], clear[i]));
    }
  }

  @Override
  public long workingBytes(Shape shape) {
    return workingBytes(shape, 1);
  }

  @Override
  public long workingBytes(Shape shape, int frames) {
    return Neighbours.bytes(shape, frames);
  }

  @Override
  public boolean accelerated() {
    return true;
  }

  @Override
  public String description() {
    return "progressive dehazing (Zhang, Nie, Zhang and Xiao), a non-linear, local change of"
        + " contrast that averages each frame with its two neighbours";
  }
}
