package nightjar.method.auto;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import nightjar.compute.Job;
import nightjar.image.Frame;
import nightjar.image.Group;
import nightjar.image.Layout;
import nightjar.image.Recent;
import nightjar.image.Series;
import nightjar.image.Shape;
import nightjar.image.Workspace;
import nightjar.method.Context;
import nightjar.method.Method;
import nightjar.method.auto.Cleaning.Clean;
import nightjar.method.auto.Mapping.Value;
import nightjar.method.denoise.Denoiser;
import org.jspecify.annotations.Nullable;

/**
 * Enhance Low Light: judge the picture, denoise it, expose it, open its shadows, give back as much
 * grain as the gain allows, and mend its colours.
 *
 * @param once whether one mapping serves all the frames and slices of a channel
 * @param given a mapping for each of the layout's groups, or none if they are to be estimated
 */
public record Auto(Controls controls, boolean once, List<Mapping> given) implements Method {
  /** The overviews from a frame to the last that smoothing looks ahead to, and a few more. */
  private static final int OVERVIEWS = 20;

  public Auto {
    given = List.copyOf(given);
  }

  @Override
  public Series apply(Series input, Context context) {
    Recent overviews = Overview.of(input, OVERVIEWS);
    BiFunction<Integer, Job, Mapping> mappings = mappings(overviews, context);
    Cleaning cleaning = new Cleaning(input, context, controls);
    return Series.of(
        input.length(),
        input.shape(),
        (t, work) -> {
          Mapping mapping = mappings.apply(t, work.job());
          for (Value value : Value.values()) {
            context.note(value.key(), t, mapping.get(value));
          }
          return work.onDevice(
              device -> {
                Clean clean = needsCleaning(mapping) ? cleaning.at(t, mapping, device) : null;
                Frame frame = clean == null ? input.frame(t, device) : clean.frame();
                return enhance(frame, clean, () -> overviews.frame(t, work), mapping, device);
              });
        });
  }

  private Frame enhance(
      Frame frame,
      @Nullable Clean clean,
      Supplier<Frame> overview,
      Mapping mapping,
      Workspace work) {
    ToneTable curve = new ToneTable(mapping, controls);
    Exposure exposure = new Exposure(frame, mapping, curve);
    double lift = lift(mapping);
    Frame shadows =
        controls.local() && lift > 1
            ? Shadows.local(exposure, new Exposure(overview.get(), mapping, curve), lift, work)
            : Shadows.global(exposure, lift);
    Frame grain =
        clean == null
            ? null
            : Grain.of(clean, exposure, shadows, Cleaning.regardless(mapping, controls));
    return new Rendering(exposure, shadows, grain, new Colouring(mapping, controls));
  }

  /** The gain of the deepest shadows. */
  private double lift(Mapping mapping) {
    return 1 + controls.shadows() * (mapping.get(Value.SHADOWS) - 1);
  }

  /** Where there is no gain, all that was taken out would be given back as grain. */
  private boolean needsCleaning(Mapping mapping) {
    boolean gains = mapping.get(Value.EXPOSURE) + controls.brightness() > 0 || lift(mapping) > 1;
    return controls.denoise() > 0 && (gains || Cleaning.regardless(mapping, controls) > 0);
  }

  private BiFunction<Integer, Job, Mapping> mappings(Recent overviews, Context context) {
    Layout layout = context.layout();
    Group group = context.group();
    if (!given.isEmpty()) {
      return (t, job) -> given.get(layout.groups().indexOf(group));
    }
    if (once) {
      return (t, job) -> Mapping.of(context.once(() -> Survey.whole(layout, group, job).values()));
    }
    return Survey.following(overviews, context);
  }

  @Override
  public long workingBytes(Shape shape) {
    return workingBytes(shape, 1);
  }

  @Override
  public long workingBytes(Shape shape, int frames) {
    long overviews = Math.min(frames, OVERVIEWS) * Overview.shape(shape).bytes();
    long pyramid = shape.withChannels(2).bytes();
    return overviews
        + (controls.denoise() == 0 ? pyramid : Denoiser.quick().workingBytes(shape, frames));
  }

  @Override
  public boolean accelerated() {
    return true;
  }

  @Override
  public String description() {
    return "automatic low-light enhancement, which is "
        + (controls.local() ? "a non-linear, local change of contrast" : "one non-linear curve")
        + (controls.denoise() == 0 ? "" : " after " + Denoiser.quick().description());
  }
}
