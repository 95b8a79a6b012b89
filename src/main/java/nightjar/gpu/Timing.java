package nightjar.gpu;

import nightjar.compute.Job;
import nightjar.compute.Monitor;
import nightjar.method.Method;
import nightjar.method.chromaticity.Penalty;

/** Times multi-exposure chromaticity on a colour frame, with the transfers. */
final class Timing {
  static final int WIDTH = 1280;
  static final int HEIGHT = 720;

  /** Java is several times slower until it has compiled a method, which would flatter a device. */
  private static final long SETTLING_NANOS = 2_000_000_000L;

  private static final long LONGEST_NANOS = 15_000_000_000L;

  private final Trial trial = new Trial(WIDTH, HEIGHT, 1, 5);
  private final float[] result = trial.result();
  private final Job job;

  Timing(Monitor monitor) {
    // Each of the many runs would fill the progress bar.
    Monitor onlyCancels =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return monitor.cancelled();
          }
        };
    job = new Job(0, onlyCancels);
  }

  /** The best time on a device. */
  double milliseconds(Device device) {
    double[] best = {0};
    Trial.on(device, job, () -> best[0] = milliseconds());
    return best[0];
  }

  /** The best time on the CPU. */
  double milliseconds() {
    Method method = Trial.chromaticity(Penalty.TAN);
    return settledNanos(() -> trial.enhance(method, result, job)) / 1e6;
  }

  /** The best time, once that has not fallen by a tenth for a while. */
  private static double settledNanos(Runnable work) {
    double best = Double.POSITIVE_INFINITY;
    long began = System.nanoTime();
    long improved = began;
    long now = began;
    while (now - improved < SETTLING_NANOS && now - began < LONGEST_NANOS) {
      long start = now;
      work.run();
      now = System.nanoTime();
      improved = now - start < 0.9 * best ? now : improved;
      best = Math.min(best, (double) (now - start));
    }
    return best;
  }
}
