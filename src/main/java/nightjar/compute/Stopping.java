package nightjar.compute;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets code that is given no job, such as a decoder behind a virtual stack, notice that the run on
 * its thread has been cancelled.
 */
public final class Stopping {
  private static final ThreadLocal<@Nullable Job> WATCHED = new ThreadLocal<>();

  private Stopping() {}

  /** Does some of a job's work on this thread. */
  public static <T> T watching(Job job, Supplier<T> work) {
    Job outer = WATCHED.get();
    WATCHED.set(job);
    try {
      return work.get();
    } finally {
      WATCHED.set(outer);
    }
  }

  /** The same for work with no result. */
  public static void during(Job job, Runnable work) {
    watching(
        job,
        () -> {
          work.run();
          return job;
        });
  }

  /** {@link Job#checkCancelled} for the job that this thread works for, if there is one. */
  public static void check() {
    Job job = WATCHED.get();
    if (job != null) {
      job.checkCancelled();
    }
  }
}
