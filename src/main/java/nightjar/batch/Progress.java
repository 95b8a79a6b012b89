package nightjar.batch;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.LongSupplier;
import nightjar.compute.Monitor;

/** How far a batch is and how long it still needs, going by the sizes of its files. */
final class Progress {
  private static final double NANOS = 1e9;
  private static final double SECONDS_BEFORE_A_GUESS = 2;

  /** What even an empty file costs, in bytes. */
  private static final long OVERHEAD = 20_000;

  private final Monitor monitor;
  private final LongSupplier clock;
  private final double[] weights;
  private final double[] shares;
  private final double total;
  private int finished;
  private double passed;
  private double worked;
  private long began;

  /** Follows files of these sizes by a clock in nanoseconds. */
  Progress(List<Long> sizes, Monitor monitor, LongSupplier clock) {
    this.monitor = monitor;
    this.clock = clock;
    weights = sizes.stream().mapToDouble(size -> size + OVERHEAD).toArray();
    shares = new double[weights.length];
    total = sizes.stream().mapToDouble(size -> size + OVERHEAD).sum();
    began = clock.getAsLong();
  }

  /** The monitor for a run of one file, which adds the time that is left. */
  static Monitor ofOne(Monitor monitor) {
    Progress progress = new Progress(List.of(0L), monitor, System::nanoTime);
    return new Monitor() {
      @Override
      public void progress(double fraction) {
        progress.reach(0, fraction);
      }

      @Override
      public boolean cancelled() {
        return monitor.cancelled();
      }

      @Override
      public void notice(String message) {
        monitor.notice(message);
      }
    };
  }

  /** A share of a file's work is done. */
  synchronized void reach(int file, double share) {
    if (share > shares[file]) {
      worked += (share - shares[file]) * weights[file];
      shares[file] = share;
      show();
    }
  }

  /** A file is over. One that needed no work says nothing about the speed. */
  synchronized void finish(int file, boolean byWork) {
    double rest = (1 - shares[file]) * weights[file];
    worked += byWork ? rest : 0;
    passed += byWork ? 0 : rest;
    began = worked == 0 ? clock.getAsLong() : began;
    shares[file] = 1;
    finished++;
    show();
  }

  private void show() {
    double seconds = (clock.getAsLong() - began) / NANOS;
    boolean guess = worked > 0 && seconds >= SECONDS_BEFORE_A_GUESS && finished < weights.length;
    StringJoiner status = new StringJoiner(", ");
    if (weights.length > 1) {
      status.add(finished + " of " + weights.length + " files");
    }
    if (guess) {
      status.add(words(seconds * (total - passed - worked) / worked) + " left");
    }
    monitor.progress(Math.min(1, (passed + worked) / total));
    monitor.status(status.toString());
  }

  private static String words(double time) {
    long seconds = Math.max(1, Math.round(time));
    long minutes = Math.round(time / 60);
    if (minutes >= 60) {
      return String.format(Locale.ROOT, "%d h %02d min", minutes / 60, minutes % 60);
    }
    return seconds < 100 ? seconds + " s" : minutes + " min";
  }
}
