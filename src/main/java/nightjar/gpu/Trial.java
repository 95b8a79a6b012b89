package nightjar.gpu;

import java.util.List;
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

/**
 * A made-up dark colour clip of 8 bits, on which the real methods run to check and time a device.
 */
final class Trial {
  private static final Axes AXES = new Axes("XYCT");

  private final int width;
  private final int height;
  private final int frames;
  private final Layout layout;

  /** Waves that drift by less than a pixel a frame, with noise of so many levels. */
  Trial(int width, int height, int frames, double noise) {
    this.width = width;
    this.height = height;
    this.frames = frames;
    byte[] samples = new byte[3 * width * height * frames];
    Random random = new Random(1);
    for (int i = 0; i < samples.length; i++) {
      int plane = i / (width * height);
      int t = plane / 3;
      int y = i / width % height;
      double x = i % width + 0.7 * t;
      double wave = 2 + StrictMath.sin(x / 4 + plane % 3) * StrictMath.cos(y / 5.0);
      double level = 25 * wave * x / width + noise * random.nextGaussian();
      samples[i] = (byte) Math.max(0, Math.round(level));
    }
    Reading reading =
        new Reading(Reading.Channels.COLOR, Reading.Axis.AUTO, List.of(0.0), List.of(255.0));
    Hyperstack stack =
        new Hyperstack(
            ArrayImgs.unsignedBytes(samples, width, height, 3, frames), AXES, Traits.PLAIN);
    layout = Layout.of(stack, reading, new Job(1, Monitor.SILENT));
  }

  /** Room for a result. */
  float[] result() {
    return new float[3 * width * height * frames];
  }

  /** What white is in a method's result. */
  static double white(Method method) {
    return method.keepsUnits() ? 255 : 1;
  }

  void enhance(Method method, float[] result, Job job) {
    Hyperstack stack =
        new Hyperstack(ArrayImgs.floats(result, width, height, 3, frames), AXES, Traits.PLAIN);
    new Enhancement(method, 1, Adapt.FRAME).run(layout, stack, job);
  }

  /** Does a job's work on a device. A failure is thrown, or the CPU would pass for the device. */
  static void on(Device device, Job job, Runnable work) {
    try (Session session =
        new Session(
            device,
            failure -> {
              throw new Stopped(failure);
            })) {
      job.accelerate(session, work);
    } catch (Stopped e) {
      throw e.failure;
    }
  }

  /** Chromaticity with three exposures. */
  static Method chromaticity(Penalty penalty) {
    return new ExposureFusion(
        List.of(new Exposure(0.03, 0.7), new Exposure(0.1, 0.6), new Exposure(2, 0.5)),
        penalty,
        2,
        new ExposureFusion.Powers(1, 1, 1),
        4);
  }

  /** Carries a failure past the workspaces, which would catch it and go on. */
  private static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final DeviceFailure failure;

    Stopped(DeviceFailure failure) {
      this.failure = failure;
    }
  }
}
