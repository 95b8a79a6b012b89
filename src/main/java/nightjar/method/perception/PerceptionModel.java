package nightjar.method.perception;

import java.util.List;
import nightjar.compute.Rows;
import nightjar.image.Frame;
import nightjar.image.Pointwise;
import nightjar.image.Series;
import nightjar.image.Shape;
import nightjar.method.Adapt;
import nightjar.method.Context;
import nightjar.method.Method;
import nightjar.method.Steady;

/**
 * Brightening in cycles that imitate the eye's adaptation, each estimated from the last one's
 * result.
 *
 * <p>On a series the number of cycles and each cycle's estimates are steadied over time. A number
 * between two whole ones mixes their results, so the picture does not jump when it changes.
 *
 * @param cycles how many to run, or 0 for as many as the model asks for
 */
public record PerceptionModel(int cycles) implements Method {
  @Override
  public Series apply(Series input, Context context) {
    Steady steady =
        new Steady(
            input,
            context.adapt(),
            (t, work) -> {
              Frame image = input.frame(t, work);
              return flatten(
                  work.estimateOnDevice(device -> Cycles.of(image, cycles, device).found()));
            });
    boolean alone = input.length() == 1 || context.adapt() == Adapt.FRAME;
    return Series.of(
        input.length(),
        input.shape(),
        (t, work) -> {
          Frame image = input.frame(t, work);
          if (alone) {
            return work.onDevice(
                device -> {
                  Cycles own = Cycles.of(image, cycles, device);
                  context.note("cycles", t, own.found().size());
                  return own.result();
                });
          }
          double[] values = steady.at(t, work.job());
          context.note("cycles", t, values[0]);
          return work.onDevice(device -> replay(image, values));
        });
  }

  /** The count, then every cycle's values. The last cycle stands in for those that were not run. */
  private static double[] flatten(List<Cycle> found) {
    double[] values = new double[1 + Cycles.MOST * Cycle.SIZE];
    values[0] = found.size();
    for (int k = 0; k < Cycles.MOST; k++) {
      Cycle cycle = found.isEmpty() ? Cycle.GENTLE : found.get(Math.min(k, found.size() - 1));
      System.arraycopy(cycle.values(), 0, values, 1 + k * Cycle.SIZE, Cycle.SIZE);
    }
    return values;
  }

  private static Frame replay(Frame image, double[] values) {
    Frame current = image;
    for (int k = 0; k < values[0]; k++) {
      Frame next = Cycle.of(values, 1 + k * Cycle.SIZE).apply(current);
      float share = (float) (values[0] - k);
      current = share >= 1 ? next : mix(current, next, share);
    }
    return current;
  }

  private static Frame mix(Frame before, Frame after, float share) {
    Pointwise.Formula mix =
        (in, out, n) -> {
          for (int c = 0; c < out.length; c++) {
            Rows.mix(in[0][c], 1 - share, in[1][c], share, out[c], n);
          }
        };
    return new Pointwise(before.shape().channels(), mix, before, after)
        .orKernel("mixed", 1 - share, share);
  }

  @Override
  public long workingBytes(Shape shape) {
    return shape.withChannels(shape.channels() + 2).bytes();
  }

  @Override
  public boolean accelerated() {
    return true;
  }

  @Override
  public String description() {
    return "the visual perception model of Li et al., a non-linear, local change of brightness that is estimated from each image";
  }
}
