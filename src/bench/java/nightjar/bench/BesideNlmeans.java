package nightjar.bench;

import java.io.IOException;
import nightjar.Nightjar;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** A video method on both kernel paths, beside ffmpeg's nlmeans on the same clip. */
public abstract class BesideNlmeans extends OnBothPaths {
  NoisyPan clip;

  final void prepare(String method, NoisyPan pan) {
    clip = pan;
    image = pan.img();
    enhancer = Nightjar.method(method).with("axes", "XYT").with("threads", Scenes.THREADS);
  }

  @TearDown
  public void clear() throws IOException {
    clip.delete();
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
