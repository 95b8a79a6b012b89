package nightjar.compute;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertSame;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.Test;

/** Threads, failures, progress and cancelling. */
public class JobTest {
  @Test
  public void everyTaskRunsOnce() {
    AtomicIntegerArray runs = new AtomicIntegerArray(200);
    new Job(8, Monitor.SILENT).parallel(200, runs::incrementAndGet);
    for (int i = 0; i < 200; i++) {
      assertEquals(1, runs.get(i));
    }
  }

  @Test(timeout = 20_000)
  public void tasksMayStartTasksOfTheirOwn() {
    AtomicIntegerArray runs = new AtomicIntegerArray(60);
    Job job = new Job(3, Monitor.SILENT);
    for (int round = 0; round < 100; round++) {
      job.parallel(6, i -> job.parallel(10, k -> runs.incrementAndGet(10 * i + k)));
    }
    for (int i = 0; i < 60; i++) {
      assertEquals(100, runs.get(i));
    }
  }

  @Test
  public void aFailureOnAnyThreadReachesTheCaller() {
    Refusal refusal = new Refusal("no");
    Job job = new Job(4, Monitor.SILENT);
    assertSame(
        refusal,
        assertThrows(
            Refusal.class,
            () ->
                job.parallel(
                    50,
                    i -> {
                      if (i == 31) {
                        throw refusal;
                      }
                    })));
  }

  @Test
  public void interruptingTheCallerCancels() {
    Job job = new Job(2, Monitor.SILENT);
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> job.parallel(4, i -> {}));
    } finally {
      assertTrue(Thread.interrupted());
    }
  }

  @Test
  public void progressMovesWithinAStepAndNeverFalls() {
    List<Double> seen = new ArrayList<>();
    Job job =
        new Job(
            3,
            new Monitor() {
              @Override
              public void progress(double fraction) {
                seen.add(fraction);
              }
            });
    for (int step = 0; step < 2; step++) {
      job.reach(step, 2);
      job.parallel(5, i -> {});
    }
    job.reach(2, 2);
    assertEquals(seen.stream().sorted().distinct().toList(), seen);
    assertEquals(13, seen.size());
    assertEquals(1, seen.get(12), 0);
  }

  @Test
  public void moreThanTheHeapIsRefusedWithASizeThatWouldDo() {
    String message = assertThrows(Refusal.class, () -> Memory.require(100L << 30)).getMessage();
    assertTrue(
        message, message.matches("This image needs about 11\\d{4} MB .*-Xmx1[23]\\d{4}m\\."));
  }
}
