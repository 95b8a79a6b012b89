package nightjar.bench;

import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Fusion with denoising of 100 dark frames of 640×360, beside ffmpeg's nlmeans alone: on the same
 * three full planes, and on the 4:2:0 that video files hold, which has half the samples.
 */
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 2, time = 1)
public class FusionBenchmark extends BesideNlmeans {
  @Setup
  public void prepare() throws IOException {
    prepare("fusion", new NoisyPan(640, 360, 100, 1, 3));
  }

  @Benchmark
  public Object plainWithoutDenoising() {
    return enhancer.with("denoise", "none").apply(clip.img());
  }
}
