package nightjar.bench;

import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** The peers, which are native code and need no compiling. */
public class PeerBenchmark extends FrameBenchmark {
  @Param public Peer peer;

  @Override
  Supplier<Object> prepare(Resolution frames) {
    return peer.prepare(frames, threads);
  }

  @Override
  int compilingSeconds() {
    return 0;
  }

  @Benchmark
  public Object peer() {
    return call.get();
  }
}
