package nightjar.method.fusion;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import nightjar.image.Frame;
import nightjar.image.Series;
import nightjar.image.Shape;
import nightjar.method.Context;
import nightjar.method.Method;
import nightjar.method.denoise.Denoiser;
import nightjar.motion.Motion;

/**
 * The paper's method: ever brighter exposures of each frame and its neighbours are fused
 * progressively, and the result is denoised along the same motion.
 *
 * @param brightest the α of the last exposure; the first has 1, and the others lie evenly between
 * @param steps the number of exposures, at least two
 */
public record VideoFusion(
    Progression progression, double brightest, int steps, Optional<Denoiser> denoiser)
    implements Method {
  @Override
  public Series apply(Series input, Context context) {
    Motion motion = new Motion(input);
    Neighbours neighbours = new Neighbours(input, motion);
    Series fused =
        Series.of(
            input.length(),
            input.shape(),
            (t, work) -> {
              List<Frame> views = neighbours.at(t, work);
              return work.onDevice(
                  device -> progression.fuse(views.get(0), exposures(), views, device));
            });
    return denoiser.map(filter -> filter.apply(fused, motion, context)).orElse(fused);
  }

  private List<UnaryOperator<Frame>> exposures() {
    return IntStream.range(0, steps)
        .<UnaryOperator<Frame>>mapToObj(
            k -> new ToneCurve((float) (1 + (brightest - 1) * k / (steps - 1))))
        .toList();
  }

  @Override
  public long workingBytes(Shape shape) {
    return workingBytes(shape, 1);
  }

  @Override
  public long workingBytes(Shape shape, int frames) {
    long fusing = Neighbours.bytes(shape, frames);
    if (denoiser.isEmpty()) {
      return fusing;
    }

    long held = Neighbours.keptBytes(shape);
    // Fusing and denoising take turns, and share one motion.
    return frames == 1
        ? Math.max(fusing + shape.bytes(), denoiser.get().workingBytes(shape))
        : held + denoiser.get().workingBytes(shape, frames, fusing - held);
  }

  @Override
  public boolean accelerated() {
    return true;
  }

  @Override
  public String description() {
    return "perception-driven progressive fusion (Zhang, Nie, Zhang and Xiao), a non-linear, local"
        + " change of brightness that averages each frame with its two neighbours"
        + denoiser.map(filter -> ", followed by " + filter.description()).orElse("");
  }
}
