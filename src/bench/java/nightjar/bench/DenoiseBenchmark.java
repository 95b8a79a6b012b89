package nightjar.bench;

import java.io.IOException;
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
 * its defaults: on the same three full planes, and on 4:2:0, which has half the samples.
 */
@OperationsPerInvocation(DenoiseBenchmark.FRAMES)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class DenoiseBenchmark extends Timed {
  static final int FRAMES = 20;

  private Enhancer enhancer;
  private NoisyPan clip;

  @Setup
  public void prepare() throws IOException {
    clip = new NoisyPan(854, 480, FRAMES, 3, 10);
    enhancer = Nightjar.method("denoise").with("axes", "XYT").with("threads", Scenes.THREADS);
  }

  @TearDown
  public void clear() throws IOException {
    clip.delete();
  }

  @Benchmark
  @Fork(jvmArgsAppend = {VECTOR, WARM})
  public Object vector() {
    return enhancer.apply(clip.img());
  }

  @Benchmark
  public Object plain() {
    return enhancer.apply(clip.img());
  }

  @Benchmark
  @Warmup(iterations = 0)
  @Measurement(iterations = 2, time = 1)
  public void nlmeans() throws IOException, InterruptedException {
    clip.ffmpeg("nlmeans");
  }

  @Benchmark
  @Warmup(iterations = 0)
  @Measurement(iterations = 2, time = 1)
  public void nlmeans420() throws IOException, InterruptedException {
    clip.ffmpeg("format=yuv420p,nlmeans");
  }
}
