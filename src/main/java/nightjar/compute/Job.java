package nightjar.compute;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;

/** One run's threads, progress and cancelling. Jobs share no state, so several can run at once. */
public final class Job {
  private static final long IDLE_SECONDS = 5;
  private static final Executor HELPERS =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          Job::helperThread);

  private final int threads;
  private final Monitor monitor;
  private final Thread owner = Thread.currentThread();
  private double done;
  private double stepEnd;

  /**
   * A job that also stops when the thread that creates it is interrupted.
   *
   * @param threads how many threads may work at once; 0 for one per processor
   */
  public Job(int threads, Monitor monitor) {
    this.threads = threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
    this.monitor = monitor;
  }

  public int threads() {
    return threads;
  }

  /** Throws {@link CancellationException} if the run has been asked to stop. */
  public void checkCancelled() {
    if (monitor.cancelled() || owner.isInterrupted()) {
      throw new CancellationException("Stopped before it was done; nothing was changed.");
    }
  }

  /** Tells the user something without stopping. */
  public void notice(String message) {
    monitor.notice(message);
  }

  /** Reports that {@code step} of {@code steps} equal steps are done. */
  public synchronized void reach(long step, long steps) {
    done = Math.max(done, (double) step / steps);
    stepEnd = Math.min(1, (step + 1.0) / steps);
    monitor.progress(done);
  }

  /**
   * Runs tasks 0 to {@code count - 1} on the job's threads, the caller's among them, and waits for
   * all. The first failure stops the tasks not yet begun and is thrown here.
   */
  public void parallel(int count, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Runnable worker =
        () -> {
          try {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
              checkCancelled();
              task.accept(i);
              creep(1.0 / count);
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            next.set(count);
          }
        };
    List<CompletableFuture<Void>> helpers = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, count); i++) {
      helpers.add(CompletableFuture.runAsync(worker, HELPERS));
    }
    worker.run();
    helpers.forEach(CompletableFuture::join);
    if (failure.get() instanceof RuntimeException e) {
      throw e;
    }
    if (failure.get() instanceof Error e) {
      throw e;
    }
  }

  /**
   * Reports a share of one pass. A step's number of passes is unknown, so each takes part of the
   * rest.
   */
  public synchronized void creep(double share) {
    if (stepEnd > done) {
      done += (stepEnd - done) * share / 5;
      monitor.progress(done);
    }
  }

  private static Thread helperThread(Runnable work) {
    Thread thread = new Thread(work, "nightjar-worker");
    thread.setDaemon(true);
    return thread;
  }
}
