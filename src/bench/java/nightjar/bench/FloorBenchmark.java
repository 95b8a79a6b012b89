package nightjar.bench;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;

/** The least that any method does: one plain pass that reads a frame and writes a new one. */
public class FloorBenchmark extends FrameBenchmark {
  @Override
  Supplier<Object> prepare(Resolution frames) {
    int[] in = Footage.still(frames).pixels();
    int share = in.length / threads;
    return () -> {
      int[] out = new int[in.length];
      IntStream.range(0, threads).parallel().forEach(k -> invert(in, out, k * share, share));
      return out;
    };
  }

  @Override
  int compilingSeconds() {
    return 1;
  }

  @Benchmark
  public Object floor() {
    return call.get();
  }

  private static void invert(int[] in, int[] out, int from, int count) {
    for (int i = from; i < from + count; i++) {
      out[i] = in[i] ^ 0xffffff;
    }
  }
}
