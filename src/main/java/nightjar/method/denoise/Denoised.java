package nightjar.method.denoise;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import nightjar.compute.Job;
import nightjar.image.Frame;
import nightjar.image.Series;
import nightjar.image.Shape;
import nightjar.image.Workspace;

/** A series without its noise. */
public final class Denoised implements Series {
  private final Series input;
  private final Clip clip;
  private final Filter filter;

  /** The noise to take out of each frame, or none if the frame is to stay as it is. */
  private final BiFunction<Integer, Job, Optional<NoiseModel>> noises;

  Denoised(
      Series input,
      Clip clip,
      Filter filter,
      BiFunction<Integer, Job, Optional<NoiseModel>> noises) {
    this.input = input;
    this.clip = clip;
    this.filter = filter;
    this.noises = noises;
  }

  @Override
  public int length() {
    return input.length();
  }

  @Override
  public Shape shape() {
    return input.shape();
  }

  @Override
  public Frame frame(int t, Workspace work) {
    Optional<NoiseModel> noise = noises.apply(t, work.job());
    if (noise.isEmpty()) {
      return input.frame(t, work);
    }
    Function<Workspace, Frame> maker =
        where -> {
          Frame clean = filter.apply(clip, t, noise.get(), where);
          clip.leave(t, where);
          return Opponent.toRgb(clean);
        };
    return filter.accelerated() ? work.onDevice(maker) : maker.apply(work);
  }

  /**
   * Frame {@code t} with its noise. Asked for before {@link #frame}, it costs a device no second
   * upload.
   */
  public Frame noisy(int t, Workspace work) {
    return work.hasDevice() ? Opponent.toRgb(clip.held(t, work)) : input.frame(t, work);
  }
}
