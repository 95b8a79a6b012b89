package nightjar.bench;

import java.io.IOException;
import nightjar.Enhancer;
import nightjar.Nightjar;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Fusion with denoising of 100 dark frames of 640×360, beside ffmpeg's nlmeans alone: on the same
 * three full planes, and on the 4:2:0 that video files hold, which has half the samples.
 */
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 1, time = 1)
public class FusionBenchmark extends Timed {
  private NoisyPan clip;
  private Enhancer enhancer;

  @Setup
  public void prepare() throws IOException {
    clip = new NoisyPan(640, 360, 100, 1, 3);
    enhancer = Nightjar.method("fusion").with("axes", "XYT").with("threads", Scenes.THREADS);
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
  public Object plainWithoutDenoising() {
    return enhancer.with("denoise", "none").apply(clip.img());
  }

  @Benchmark
  @Warmup(iterations = 0)
  public void nlmeans() throws IOException, InterruptedException {
    clip.ffmpeg("nlmeans");
  }

  @Benchmark
  @Warmup(iterations = 0)
  public void nlmeans420() throws IOException, InterruptedException {
    clip.ffmpeg("format=yuv420p,nlmeans");
  }
}
