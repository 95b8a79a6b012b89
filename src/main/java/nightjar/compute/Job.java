package nightjar.compute;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run's threads, progress and cancelling. Jobs share no state, so several can run at once. */
public final class Job {
  private final int threads;
  private final Crew crew;
  private final Monitor monitor;
  private final Thread owner = Thread.currentThread();
  private double done;
  private double stepEnd;
  private volatile @Nullable Accelerator accelerator;

  /**
   * A job that also stops when the thread that creates it is interrupted.
   *
   * @param threads how many threads may work at once; 0 for one per processor
   */
  public Job(int threads, Monitor monitor) {
    this.threads = threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
    this.monitor = monitor;
    crew = new Crew(this.threads - 1);
  }

  public int threads() {
    return threads;
  }

  /** The device on which stages with a kernel are computed, if there is one. */
  public Optional<Accelerator> accelerator() {
    return Optional.ofNullable(accelerator);
  }

  /** Offers a device to some work. */
  public void accelerate(Accelerator device, Runnable work) {
    accelerator = device;
    try {
      work.run();
    } finally {
      accelerator = null;
    }
  }

  /** Gives up the device for the rest of the job. */
  public void abandon(DeviceFailure failure) {
    Optional<Accelerator> failed = accelerator();
    accelerator = null;
    failed.ifPresent(device -> device.abandon(failure));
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
    crew.run(
        count,
        i ->
            Stopping.during(
                this,
                () -> {
                  checkCancelled();
                  task.accept(i);
                  creep(1.0 / count);
                }));
  }

  /** What each maker gives, made as the tasks of {@link #parallel} are. */
  public <T> List<T> all(List<Supplier<T>> makers) {
    AtomicReferenceArray<T> made = new AtomicReferenceArray<>(makers.size());
    parallel(makers.size(), i -> made.set(i, makers.get(i).get()));
    return IntStream.range(0, made.length()).mapToObj(made::get).toList();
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
}
