package nightjar.method.hdr;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import nightjar.compute.Kernels;
import nightjar.compute.Rows;
import nightjar.filter.PyramidBlend;
import nightjar.filter.PyramidBlend.Layer;
import nightjar.image.Frame;
import nightjar.image.Hyperstack;
import nightjar.image.Kernel;
import nightjar.image.Pointwise;
import nightjar.image.Series;
import nightjar.image.Shape;
import nightjar.image.Workspace;
import nightjar.method.Context;
import nightjar.method.Method;
import nightjar.method.fusion.Friendliness;
import nightjar.motion.Nearby;

/**
 * High dynamic range from alternating exposures: each frame is merged with its neighbours into
 * radiance, which is the result or is exposed anew and fused for display.
 *
 * <p>Reading: the display frame is fused from exposures of the radiance, not from the frames as
 * they were taken. Those differ from one frame to the next, and would flicker. They are blended in
 * one step, since a progression favours its last exposure and loses one end of the range.
 *
 * @param radiance whether the result is the radiance, with 1 where the shortest exposure clips
 */
public record Hdr(Camera camera, boolean radiance, Friendliness friendliness) implements Method {
  /** About what photographs and video are encoded with. */
  private static final double DISPLAY_GAMMA = 2.2;

  /** The exposures of the display frame, spread evenly over the cycle's range. */
  private static final int STEPS = 5;

  /** Two stops, so that even a single exposure has its shadows opened. */
  private static final double LEAST_RANGE = StrictMath.log(4);

  /** The blend goes down to about this many samples a side: finer gives halos, coarser clips. */
  private static final int COARSEST_SIDE = 8;

  /** In a picture this many times as long as it is wide, the length sets the blend's depth. */
  private static final int STRIP = 8;

  /**
   * What the user knows of the camera.
   *
   * @param exposures the cycle's exposure times in any unit; none to estimate them
   * @param gamma the power of a value that is its light; none to estimate the response
   */
  public record Camera(List<Double> exposures, OptionalDouble gamma) {
    public Camera {
      exposures = List.copyOf(exposures);
    }
  }

  @Override
  public Series apply(Series input, Context context) {
    Hyperstack stack = context.layout().stack();
    boolean encoded = stack.traits().photograph() || stack.type().bits() <= Byte.SIZE;
    Nearby<Bracket> once = new Nearby<>(0);
    return Series.of(
        input.length(),
        input.shape(),
        (t, work) -> {
          Bracket bracket =
              once.at(0, () -> new Bracket(input, camera, encoded ? DISPLAY_GAMMA : 1, work.job()));
          context.note(
              "exposure", t, StrictMath.exp(bracket.cycle().level(bracket.phase(t, work.job()))));
          Frame logRadiance = bracket.logRadiance(t, work);
          return radiance
              ? linear(logRadiance, bracket.sensors())
              : work.onDevice(device -> display(logRadiance, bracket, device));
        });
  }

  private static Frame linear(Frame logRadiance, List<Sensor> sensors) {
    float white = (float) sensors.stream().mapToDouble(s -> s.light().at(1)).max().orElseThrow();
    return new Pointwise(
        sensors.size(),
        (in, out, n) -> {
          for (int c = 0; c < out.length; c++) {
            Rows.affine(in[0][c], 1, -white, out[c], n);
            Kernels.math().exp(out[c], out[c], n);
          }
        },
        logRadiance);
  }

  private Frame display(Frame logRadiance, Bracket bracket, Workspace work) {
    double longest = Math.max(LEAST_RANGE, bracket.cycle().longest());
    Frame tables = Table.frame(bracket.sensors().stream().map(Sensor::value).toList());
    List<Layer> layers =
        IntStream.range(0, STEPS)
            .mapToObj(
                k -> exposed(logRadiance, bracket.sensors(), tables, longest * k / (STEPS - 1)))
            .map(exposure -> friendliness.weigh(exposure, 1))
            .toList();
    int width = logRadiance.shape().width();
    int height = logRadiance.shape().height();
    int side = Math.max(Math.min(width, height), Math.max(width, height) / STRIP);
    int depth = Integer.SIZE - Integer.numberOfLeadingZeros(side / (2 * COARSEST_SIDE));
    return PyramidBlend.lengthwise(layers, depth, work);
  }

  private static Frame exposed(
      Frame logRadiance, List<Sensor> sensors, Frame tables, double level) {
    return new Pointwise(
            sensors.size(),
            (in, out, n) -> {
              for (int c = 0; c < out.length; c++) {
                sensors.get(c).value().apply(in[0][c], (float) level, out[c], n);
              }
            },
            logRadiance)
        .orKernels(List.of(Kernel.of("looked_up", logRadiance, tables).with(level)));
  }

  @Override
  public long workingBytes(Shape shape) {
    return workingBytes(shape, 1);
  }

  /** A cycle that is estimated is taken to be short here, and checked again once it is known. */
  @Override
  public long workingBytes(Shape shape, int frames) {
    int window = Math.min(frames, Bracket.window(camera.exposures().size()));
    return (frames == 1 ? 0 : Bracket.bytes(shape, window))
        + (radiance ? 0 : PyramidBlend.bytes(shape, STEPS));
  }

  @Override
  public boolean needsFloat() {
    return radiance;
  }

  @Override
  public boolean accelerated() {
    return !radiance;
  }

  @Override
  public String description() {
    return "merging each frame with motion-aligned neighbours of other exposures into relative"
        + " radiance (Debevec and Malik 1997)"
        + (radiance
            ? ""
            : " and fusing that for display, a non-linear, local change of brightness");
  }
}
