package nightjar.bench;

import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One call on frames of one size, with so many threads. */
public abstract class FrameBenchmark extends Timed {
  @Param("FULL_HD")
  public Resolution size;

  @Param("2")
  public int threads;

  Supplier<Object> call;

  abstract Supplier<Object> prepare(Resolution frames);

  /** How long the JIT needs, at most. Small frames give it more calls in that time. */
  abstract int compilingSeconds();

  @Setup
  public void warmUp() {
    if (compilingSeconds() > 0) {
      Supplier<Object> small = prepare(Resolution.VGA);
      long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(compilingSeconds());
      do {
        small.get();
      } while (System.nanoTime() < end);
    }
    call = prepare(size);
  }
}
