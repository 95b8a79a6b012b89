package nightjar.method.denoise;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import nightjar.image.Parked;
import nightjar.image.Planes;
import nightjar.image.Series;
import nightjar.image.Shape;
import nightjar.method.Adapt;
import nightjar.method.Context;
import nightjar.method.Method;
import nightjar.method.Steady;
import nightjar.motion.Motion;

/**
 * Denoises a series or a still, in the input's units. The noise is estimated from the data unless
 * it is stated, and goes on the record as {@code noise}: the standard deviation at the median
 * brightness, in the image's units.
 */
public final class Denoiser implements Method {
  /**
   * The frames that a filter reads, and with them those that a smoothed estimate looks ahead to.
   */
  private static final int FILTER_WINDOW = 2 * Motion.REACH + 1;

  private static final int SMOOTHING_WINDOW = FILTER_WINDOW + 6;

  /** Frames' worth of memory in use at once for a still. */
  private static final double STILL_FRAMES = 4.6;

  private final Filter filter;
  private final OptionalDouble stated;
  private final IntToDoubleFunction factors;

  private Denoiser(Filter filter, OptionalDouble stated, IntToDoubleFunction factors) {
    this.filter = filter;
    this.stated = stated;
    this.factors = factors;
  }

  /** Motion-compensated filtering of DCT coefficients, with block matching for stills. */
  public static Denoiser transform() {
    return new Denoiser(new TransformFilter(false), OptionalDouble.empty(), t -> 1);
  }

  /** The transform filter without block matching: several times as fast on a still. */
  public static Denoiser quick() {
    return new Denoiser(new TransformFilter(true), OptionalDouble.empty(), t -> 1);
  }

  /** The video paper's filter. */
  public static Denoiser patch() {
    return new Denoiser(new PatchFilter(), OptionalDouble.empty(), t -> 1);
  }

  /** This denoiser for white noise of a known standard deviation, in the image's units. */
  public Denoiser withNoise(double sigma) {
    return new Denoiser(filter, OptionalDouble.of(sigma), factors);
  }

  /** This denoiser assuming so many times the noise's deviation: 0 is off, and above 1 smoother. */
  public Denoiser withFactor(double times) {
    return withFactors(t -> times);
  }

  /** The same with a factor for each frame, which is asked for when that frame is made. */
  public Denoiser withFactors(IntToDoubleFunction ofFrame) {
    return new Denoiser(filter, stated, ofFrame);
  }

  @Override
  public Denoised apply(Series input, Context context) {
    return denoise(
        input, filter.estimatesAlongMotion() ? new Motion(input) : Motion.brief(input), 1, context);
  }

  /**
   * Denoises with the motion of another series of the same scene, such as the input before it was
   * brightened and each frame was averaged with the two beside it.
   */
  public Series apply(Series input, Motion motion, Context context) {
    return denoise(input, motion, Motion.REACH, context);
  }

  private Denoised denoise(Series input, Motion motion, int gap, Context context) {
    boolean looksAhead = stated.isEmpty() && context.adapt() == Adapt.SMOOTH;
    int window = Math.min(input.length(), looksAhead ? SMOOTHING_WINDOW : FILTER_WINDOW);
    Clip clip = new Clip(input, motion, window, gap);
    Steady estimates =
        new Steady(
            input.length(),
            context.adapt(),
            motion.cuts(),
            (t, work) -> filter.estimate(clip, t, work).values());
    double unit = Math.abs(context.group().levels().get(0).span());
    return new Denoised(
        input,
        clip,
        filter,
        (t, job) -> {
          double factor = factors.applyAsDouble(t);
          if (factor == 0) {
            return Optional.empty();
          }
          NoiseModel noise =
              stated.isEmpty()
                  ? NoiseModel.fromValues(estimates.at(t, job))
                  : white(stated.getAsDouble() / unit, clip.at(t, job));
          context.note("noise", t, stated.orElse(noise.sigma() * unit));
          return Optional.of(noise.times(factor));
        });
  }

  /** Stated noise is independent in red, green and blue, unless they are copies of one another. */
  private static NoiseModel white(double sigma, Planes frame) {
    return Opponent.isGrey(frame)
        ? NoiseModel.white(sigma, 1, 0, 0)
        : NoiseModel.white(sigma, 1 / 3.0, 1 / 3.0, 1 / 3.0);
  }

  @Override
  public long workingBytes(Shape shape) {
    return (long) (STILL_FRAMES * shape.bytes()) + shape.withChannels(1).bytes();
  }

  @Override
  public long workingBytes(Shape shape, int frames) {
    if (frames == 1) {
      return workingBytes(shape);
    }
    return workingBytes(shape, frames, 0)
        + (filter.estimatesAlongMotion() ? Motion.keptBytes(shape) : Motion.briefBytes(shape));
  }

  /**
   * The memory for a series without its motion's, where making an input frame takes {@code making}.
   */
  public long workingBytes(Shape shape, int frames, long making) {
    // A frame is made, its flows are found and it is filtered, one after the other.
    long passing =
        Math.max(
            Math.max(making + shape.bytes(), Motion.passingBytes(shape)),
            filter.workingFrames() * shape.bytes());
    return Parked.bytes(shape, Math.min(frames, SMOOTHING_WINDOW)) + passing;
  }

  @Override
  public String description() {
    return filter.description();
  }

  @Override
  public boolean accelerated() {
    return filter.accelerated();
  }

  @Override
  public boolean keepsUnits() {
    return true;
  }
}
