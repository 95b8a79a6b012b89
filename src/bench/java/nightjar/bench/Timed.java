package nightjar.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * How every benchmark is timed. One marked {@code @Fork(jvmArgsAppend = {VECTOR, WARM})} has the
 * module.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
    value = 1,
    jvmArgs = {
      "-Xms3g",
      "-Xmx3g",
      "-XX:+AlwaysPreTouch",
      "-Djava.awt.headless=true",
      "--add-opens=java.base/java.lang=ALL-UNNAMED"
    })
@State(Scope.Benchmark)
public abstract class Timed {
  static final String VECTOR = "--add-modules=jdk.incubator.vector";

  /** Starts on the vector kernels, as a long run goes on once they are warm. */
  static final String WARM = "-Dnightjar.kernels=vector";
}
