package nightjar.compute;

import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;

/**
 * The threads that help one job. A frame of video takes hundreds of rounds of tasks, many of them
 * shorter than it takes to wake a thread, so a thread that runs out of work stays awake for a
 * moment.
 */
final class Crew {
  private static final long AWAKE_NANOS = TimeUnit.MILLISECONDS.toNanos(1);
  private static final long IDLE_SECONDS = 5;
  private static final Executor THREADS =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          Crew::hire);

  private final Semaphore vacancies;

  /** The rounds with tasks not yet begun, newest first: a task may start a round of its own. */
  private final Deque<Round> open = new ConcurrentLinkedDeque<>();

  Crew(int helpers) {
    vacancies = new Semaphore(helpers);
  }

  /** See {@link Job#parallel}. */
  void run(int count, IntConsumer task) {
    if (count <= 0) {
      return;
    }
    Round round = new Round(count, task);
    if (count > 1) {
      open.push(round);
    }
    for (int i = 1; i < count && vacancies.tryAcquire(); i++) {
      THREADS.execute(this::help);
    }
    round.work();
    if (!soon(round.done::isDone)) {
      round.done.join();
    }
    if (round.failure.get() instanceof RuntimeException e) {
      throw e;
    }
    if (round.failure.get() instanceof Error e) {
      throw e;
    }
  }

  private void help() {
    do {
      while (soon(() -> !open.isEmpty())) {
        Round round = open.peek();
        if (round != null) {
          round.work();
        }
      }
      vacancies.release();
      // A round that opened just now found no vacancy, and called nobody.
    } while (!open.isEmpty() && vacancies.tryAcquire());
  }

  /** Yielding lets any other thread that has work go first. */
  @SuppressWarnings("ThreadPriorityCheck")
  private static boolean soon(BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > AWAKE_NANOS) {
        return false;
      }
      Thread.yield();
    }
    return true;
  }

  private static Thread hire(Runnable work) {
    Thread thread = new Thread(work, "nightjar-worker");
    thread.setDaemon(true);
    return thread;
  }

  /** Numbered tasks, each run by whichever thread comes to it first. */
  private final class Round {
    private final int count;
    private final IntConsumer task;
    private final AtomicInteger begun = new AtomicInteger();
    private final AtomicInteger ended = new AtomicInteger();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();
    private final CompletableFuture<Boolean> done = new CompletableFuture<>();

    Round(int count, IntConsumer task) {
      this.count = count;
      this.task = task;
    }

    void work() {
      for (int i = begun.getAndIncrement(); i < count; i = begun.getAndIncrement()) {
        try {
          if (failure.get() == null) {
            task.accept(i);
          }
        } catch (RuntimeException | Error e) {
          failure.compareAndSet(null, e);
        }
        if (ended.incrementAndGet() == count) {
          done.complete(true);
        }
      }
      open.remove(this);
    }
  }
}
