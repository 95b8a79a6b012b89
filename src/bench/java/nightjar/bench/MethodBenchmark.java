package nightjar.bench;

import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;

/** A method on the vector kernels and on the plain ones. */
public class MethodBenchmark extends FrameBenchmark {
  @Param public Contest contest;

  @Override
  Supplier<Object> prepare(Resolution frames) {
    return contest.ours(frames, threads);
  }

  @Override
  int compilingSeconds() {
    return contest.frames() > 1 ? 6 : 3;
  }

  @Benchmark
  @Fork(jvmArgsAppend = {VECTOR, WARM})
  public Object vector() {
    return call.get();
  }

  @Benchmark
  public Object plain() {
    return call.get();
  }
}
