package nightjar.batch;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.Test;

/** Files share memory as far as it goes, and take turns on the processors. */
public class RoomTest {
  private static final long MB = 1 << 20;

  private final Room room = new Room(10 * MB);

  /** Starts the work, and returns once it has ended or waits. */
  private static Thread start(Runnable work) {
    Thread thread = new Thread(work);
    thread.setDaemon(true);
    thread.start();
    while (thread.isAlive() && thread.getState() != Thread.State.WAITING) {
      Thread.yield();
    }
    return thread;
  }

  @Test
  public void aFileIsReadWhileAnotherIsComputedIfBothFit() throws InterruptedException {
    Room.Place first = room.enter();
    first.reserve(4 * MB);
    Thread third =
        first.compute(
            () -> {
              assertFalse(start(() -> room.enter().reserve(4 * MB)).isAlive());
              return start(() -> room.enter().reserve(4 * MB));
            });
    assertTrue(third.isAlive());
    first.close();
    third.join(60_000);
    assertFalse(third.isAlive());
  }

  @Test
  public void oneFileIsComputedAtATime() throws Exception {
    CompletableFuture<String> second = new CompletableFuture<>();
    Runnable other = () -> room.enter().compute(() -> second.complete("done"));
    assertTrue(room.enter().compute(() -> start(other).isAlive() && !second.isDone()));
    assertEquals("done", second.get(1, TimeUnit.MINUTES));
  }

  @Test
  public void twoFilesThatTurnOutTooLargeRunOneAfterTheOther() throws InterruptedException {
    Room.Place first = room.enter();
    Room.Place second = room.enter();
    first.reserve(MB);
    second.reserve(MB);
    Thread growing =
        start(
            () -> {
              second.reserve(50 * MB);
              second.close();
            });
    assertTrue(growing.isAlive());
    first.reserve(50 * MB);
    assertTrue(first.isAlone());
    growing.join(60_000);
    assertFalse(growing.isAlive());
  }
}
