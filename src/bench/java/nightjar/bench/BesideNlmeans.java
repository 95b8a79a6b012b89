package nightjar.bench;

import java.io.IOException;
import nightjar.Enhancer;
import nightjar.Nightjar;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** A video method on both kernel paths, beside ffmpeg's nlmeans on the same clip. */
public abstract class BesideNlmeans extends Timed {
  NoisyPan clip;
  Enhancer enhancer;

  final void prepare(String method, NoisyPan pan) {
    clip = pan;
    enhancer = Nightjar.method(method).with("axes", "XYT").with("threads", Scenes.THREADS);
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
  public void nlmeans() throws IOException, InterruptedException {
    clip.ffmpeg("nlmeans");
  }

  @Benchmark
  @Warmup(iterations = 0)
  public void nlmeans420() throws IOException, InterruptedException {
    clip.ffmpeg("format=yuv420p,nlmeans");
  }
}
