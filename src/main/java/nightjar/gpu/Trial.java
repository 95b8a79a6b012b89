package nightjar.gpu;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import net.imglib2.img.array.ArrayImgs;
import nightjar.compute.DeviceFailure;
import nightjar.compute.Job;
import nightjar.compute.Monitor;
import nightjar.image.Axes;
import nightjar.image.Hyperstack;
import nightjar.image.Layout;
import nightjar.image.Reading;
import nightjar.image.Traits;
import nightjar.method.Adapt;
import nightjar.method.Enhancement;
import nightjar.method.Method;
import nightjar.method.chromaticity.Exposure;
import nightjar.method.chromaticity.ExposureFusion;
import nightjar.method.chromaticity.Penalty;
import nightjar.method.dehaze.Dehazing;
import nightjar.method.fusion.Friendliness;
import nightjar.method.fusion.Progression;
import nightjar.method.fusion.VideoFusion;
import nightjar.method.gamma.BackProjectedGamma;
import nightjar.method.hdr.Hdr;
import nightjar.method.perception.PerceptionModel;
import org.jspecify.annotations.Nullable;

/** The real methods on a made-up dark colour frame, to check a device and to time it. */
final class Trial {
  /** In dB. Rounding alone gives far more, and a step of 8-bit data is 48. */
  static final double LEAST_AGREEMENT = 60;

  private static final Friendliness WEIGHTS = new Friendliness(1, 1, 1);

  private static final List<Method> METHODS =
      List.of(
          chromaticity(Penalty.TAN),
          chromaticity(Penalty.SQUARE),
          chromaticity(Penalty.EXP),
          new BackProjectedGamma(0.35, 0.3, 4, 8, 0.01),
          new PerceptionModel(2),
          new VideoFusion(new Progression(WEIGHTS), 0.1, 2, Optional.empty()),
          new Dehazing(new Progression(WEIGHTS), 0.4, 1),
          new Hdr(new Hdr.Camera(List.of(), OptionalDouble.empty()), false, WEIGHTS));

  /** Java is several times slower until it has compiled a method, which would flatter a device. */
  private static final long SETTLING_NANOS = 2_000_000_000L;

  private static final long LONGEST_NANOS = 15_000_000_000L;

  private final int width;
  private final int height;
  private final Layout layout;

  Trial(int width, int height) {
    this.width = width;
    this.height = height;
    float[] samples = new float[3 * width * height];
    Random random = new Random(1);
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (0.1f + 0.2f * random.nextFloat()) * (i % width) / width;
    }
    Reading unit =
        new Reading(Reading.Channels.COLOR, Reading.Axis.AUTO, List.of(0.0), List.of(1.0));
    layout = Layout.of(stack(samples), unit, new Job(1, Monitor.SILENT));
  }

  /** The device's lowest PSNR against the CPU on a small tile. Throws if that is too low. */
  static double selfCheck(Device device) {
    Trial tile = new Trial(45, 37);
    double lowest = Double.POSITIVE_INFINITY;
    for (Method method : METHODS) {
      lowest = Math.min(lowest, psnr(tile.run(method, null), tile.run(method, device)));
    }
    if (!(lowest >= LEAST_AGREEMENT)) {
      throw new DeviceFailure(
          String.format(
              Locale.ROOT,
              "it failed the self-check, with %.0f dB against the CPU where %.0f are needed",
              lowest,
              LEAST_AGREEMENT));
    }
    return lowest;
  }

  /** The best time of multi-exposure chromaticity, with the transfers; for null, on the CPU. */
  double milliseconds(@Nullable Device device, Monitor monitor) {
    Hyperstack result = stack(new float[3 * width * height]);
    double[] best = {0};
    Job job = new Job(0, monitor);
    on(device, job, () -> best[0] = settledNanos(() -> enhance(METHODS.get(0), result, job)));
    return best[0] / 1e6;
  }

  /** The best time, once that has not fallen by a tenth for a while. */
  private static double settledNanos(Runnable work) {
    double best = Double.POSITIVE_INFINITY;
    long began = System.nanoTime();
    long improved = began;
    long now = began;
    while (now - improved < SETTLING_NANOS && now - began < LONGEST_NANOS) {
      long start = now;
      work.run();
      now = System.nanoTime();
      improved = now - start < 0.9 * best ? now : improved;
      best = Math.min(best, (double) (now - start));
    }
    return best;
  }

  private float[] run(Method method, @Nullable Device device) {
    float[] result = new float[3 * width * height];
    Job job = new Job(1, Monitor.SILENT);
    on(device, job, () -> enhance(method, stack(result), job));
    return result;
  }

  private void enhance(Method method, Hyperstack result, Job job) {
    new Enhancement(method, 1, Adapt.FRAME).runAt(layout, 0, 0, result, job);
  }

  /** Here a failure is thrown: going on on the CPU would pass the CPU off as the device. */
  private static void on(@Nullable Device device, Job job, Runnable work) {
    if (device == null) {
      work.run();
      return;
    }
    try (Session session =
        new Session(
            device,
            failure -> {
              throw failure;
            })) {
      job.accelerate(session, work);
    }
  }

  private Hyperstack stack(float[] samples) {
    return new Hyperstack(
        ArrayImgs.floats(samples, width, height, 3), new Axes("XYC"), Traits.PLAIN);
  }

  private static double psnr(float[] expected, float[] actual) {
    double sum = 0;
    for (int i = 0; i < expected.length; i++) {
      double difference = expected[i] - actual[i];
      sum += difference * difference;
    }
    return Double.isNaN(sum) ? 0 : -10 * Math.log10(sum / expected.length);
  }

  private static Method chromaticity(Penalty penalty) {
    return new ExposureFusion(
        List.of(new Exposure(0.03, 0.7), new Exposure(0.1, 0.6), new Exposure(2, 0.5)),
        penalty,
        2,
        new ExposureFusion.Powers(1, 1, 1),
        4);
  }
}
