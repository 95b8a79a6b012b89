package nightjar.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.ARGBType;
import nightjar.Enhancer;
import nightjar.Nightjar;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The time per frame of the default denoising of a noisy 854×480 pan, beside ffmpeg's nlmeans at
 * its defaults. Both filter three full planes of 8 bits; ffmpeg must be on the PATH.
 */
@OperationsPerInvocation(DenoiseBenchmark.FRAMES)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class DenoiseBenchmark extends Timed {
  static final int FRAMES = 20;
  private static final int WIDTH = 854;
  private static final int HEIGHT = 480;
  private static final double SIGMA = 10;

  private Enhancer enhancer;
  private Img<ARGBType> clip;
  private Path raw;

  @Setup
  public void prepare() throws IOException {
    var street = Scenes.street().getProcessor();
    Random random = new Random(1);
    int[] pixels = new int[FRAMES * WIDTH * HEIGHT];
    raw = Files.createTempFile("nightjar", ".gbrp");
    try (OutputStream out = Files.newOutputStream(raw)) {
      for (int t = 0; t < FRAMES; t++) {
        // Planes in ffmpeg's order: green, blue, red.
        for (int shift : new int[] {8, 0, 16}) {
          ByteBuffer plane = ByteBuffer.allocate(WIDTH * HEIGHT);
          for (int i = 0; i < WIDTH * HEIGHT; i++) {
            int clean = street.get(400 + 3 * t + i % WIDTH, 400 + t + i / WIDTH) >> shift & 0xff;
            int value = (int) Math.max(0, Math.min(255, random.nextGaussian(3 * clean, SIGMA)));
            pixels[t * WIDTH * HEIGHT + i] |= 0xff000000 | value << shift;
            plane.put((byte) value);
          }
          out.write(plane.array());
        }
      }
    }
    clip = ArrayImgs.argbs(pixels, WIDTH, HEIGHT, FRAMES);
    enhancer = Nightjar.method("denoise").with("axes", "XYT").with("threads", Scenes.THREADS);
  }

  @TearDown
  public void clear() throws IOException {
    Files.delete(raw);
  }

  @Benchmark
  @Fork(jvmArgsAppend = {VECTOR, WARM})
  public Object vector() {
    return enhancer.apply(clip);
  }

  @Benchmark
  public Object plain() {
    return enhancer.apply(clip);
  }

  @Benchmark
  @Warmup(iterations = 0)
  @Measurement(iterations = 2, time = 1)
  public void nlmeans() throws IOException, InterruptedException {
    String[] command = {
      "ffmpeg",
      "-v",
      "error",
      "-nostdin",
      "-filter_threads",
      Integer.toString(Scenes.THREADS),
      "-f",
      "rawvideo",
      "-pix_fmt",
      "gbrp",
      "-s",
      WIDTH + "x" + HEIGHT,
      "-i",
      raw.toString(),
      "-vf",
      "nlmeans",
      "-f",
      "null",
      "-"
    };
    if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
      throw new IOException("ffmpeg failed");
    }
  }
}
