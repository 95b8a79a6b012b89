package nightjar.gpu;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import nightjar.command.base.EnhancingCommand;
import nightjar.compute.Job;
import nightjar.compute.Monitor;
import nightjar.image.Axes;
import nightjar.image.Hyperstack;
import nightjar.image.Layout;
import nightjar.image.Reading;
import nightjar.image.Shape;
import nightjar.image.Traits;
import nightjar.method.Enhancement;
import nightjar.testing.Commands;

/**
 * Noisy waves that drift and brighten with time, with a black band and a white one.
 *
 * @param stepped whether they have 8 bits and so little noise that the steps show
 */
record Scene(Shape shape, int frames, boolean stepped) {
  Scene(Shape shape, int frames) {
    this(shape, frames, false);
  }

  /** What a command and its options make of the scene, in floats. */
  float[] enhanced(String method, Devices devices, String choice, Monitor monitor) {
    String[] words = (method + " ").split(" ", 2);
    Enhancement enhancement =
        ((EnhancingCommand) Commands.settings(words[0], words[1]).command()).enhancement();
    float[] result = new float[size() * frames];
    Job job = new Job(2, monitor);
    Reading reading =
        new Reading(
            shape.channels() == 3 ? Reading.Channels.COLOR : Reading.Channels.AUTO,
            Reading.Axis.AUTO,
            List.of(0.0),
            List.of(stepped ? 255.0 : 1.0));
    Layout layout = Layout.of(input(), reading, job);
    devices
        .choose(choice, enhancement.method(), job)
        .run(() -> enhancement.run(layout, stack(ArrayImgs.floats(result, dimensions())), job));
    return result;
  }

  /** The samples in a frame. */
  int size() {
    return (int) shape.pixels() * shape.channels();
  }

  static double psnr(float[] a, float[] b) {
    return -10
        * Math.log10(
            IntStream.range(0, a.length).mapToDouble(i -> Math.pow(a[i] - b[i], 2)).sum()
                / a.length);
  }

  private Hyperstack input() {
    float[] samples = new float[size() * frames];
    byte[] levels = new byte[samples.length];
    Random random = new Random(2);
    for (int i = 0; i < samples.length; i++) {
      int x = i % shape.width();
      int y = i / shape.width() % shape.height();
      int t = i / size();
      int plane = i / (int) shape.pixels();
      double wave =
          Math.sin((x + 0.6 * t) / 5) * Math.cos((y - t) / 7.0 + plane % shape.channels());
      double level =
          0.03 * Math.pow(1.1, t) * (1 + wave + random.nextDouble() * (stepped ? 0.1 : 1));
      samples[i] = x >= 10 && x < 17 ? 0 : x >= 38 && x < 44 ? 1 : (float) level;
      levels[i] = (byte) Math.round(255 * level);
    }
    return stack(
        stepped
            ? ArrayImgs.unsignedBytes(levels, dimensions())
            : ArrayImgs.floats(samples, dimensions()));
  }

  private long[] dimensions() {
    return new long[] {shape.width(), shape.height(), shape.channels(), frames};
  }

  private static Hyperstack stack(RandomAccessibleInterval<?> image) {
    return new Hyperstack(image, new Axes("XYCT"), Traits.PLAIN);
  }
}
