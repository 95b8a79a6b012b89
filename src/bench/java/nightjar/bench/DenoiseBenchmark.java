package nightjar.bench;

import java.io.IOException;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The time per frame of the default denoising of a noisy 854×480 pan, beside ffmpeg's nlmeans at
 * its defaults: on the same three full planes, and on 4:2:0, which has half the samples.
 */
@OperationsPerInvocation(DenoiseBenchmark.FRAMES)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 3, time = 1)
public class DenoiseBenchmark extends BesideNlmeans {
  static final int FRAMES = 20;

  @Setup
  public void prepare() throws IOException {
    prepare("denoise", new NoisyPan(854, 480, FRAMES, 3, 10));
  }
}
