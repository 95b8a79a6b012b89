package nightjar.batch;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import nightjar.command.base.BadSetting;
import nightjar.command.base.Catalog;
import nightjar.command.base.Settings;
import nightjar.compute.Job;
import nightjar.compute.Monitor;
import nightjar.compute.Numbers;
import nightjar.compute.Refusal;
import nightjar.compute.Stopping;
import nightjar.io.disk.WholeFile;

/** A batch under way. A few threads each take a file from start to end, and share a Room. */
final class Run {
  /** Coding a PNG takes one thread several times as long as enhancing it takes all of them. */
  private static final int MOST_AT_ONCE = 12;

  private final Batch batch;
  private final List<Task> tasks;
  private final Monitor monitor;
  private final Consumer<Refusal> failures;
  private final Row common;
  private final History history;
  private final Report report;
  private final Progress progress;
  private final Room room = Room.ofHeap();
  private final Partners partners = new Partners();
  private final Set<String> noticed = ConcurrentHashMap.newKeySet();
  private final AtomicInteger written = new AtomicInteger();
  private final AtomicInteger kept = new AtomicInteger();
  private final AtomicInteger failed = new AtomicInteger();
  private final AtomicReference<RuntimeException> fatal = new AtomicReference<>();
  private final Thread owner = Thread.currentThread();

  Run(Batch batch, List<Task> tasks, Monitor monitor, Consumer<Refusal> failures) {
    this.batch = batch;
    this.tasks = tasks;
    this.monitor = monitor;
    this.failures = failures;
    Settings settings = batch.recipe().settings();
    common =
        Row.EMPTY
            .with(Column.COMMAND, settings.definition().name())
            .with(Column.SETTINGS, batch.recipe().words())
            .with(Column.MACRO, settings.macroLine())
            .with(Column.NIGHTJAR_VERSION, Catalog.version());
    Path folder = batch.plan().folder();
    history = new History(folder);
    report =
        new Report(
            History.file(folder, batch.shard()),
            history.opening(
                batch.shard(), tasks.stream().map(task -> common.naming(task, folder)).toList()));
    progress =
        new Progress(
            tasks.stream().map(task -> task.input().toFile().length()).toList(),
            monitor,
            System::nanoTime);
  }

  /** Works through the files. */
  Summary finish() {
    int threads = batch.recipe().settings().command().job(monitor).threads();
    new Job(Math.min(threads + 1, MOST_AT_ONCE), Monitor.SILENT).parallel(tasks.size(), this::take);
    try {
      report.tidy();
    } catch (Refusal e) {
      fatal.compareAndSet(null, e);
    }
    RuntimeException stop = fatal.get();
    if (stop != null) {
      throw stop;
    }
    return new Summary(written.get(), kept.get(), failed.get(), report.file());
  }

  /** Only the first thing that stops the run is told; the other threads just give up. */
  private void take(int index) {
    Turn turn = new Turn(index);
    try {
      turn.take();
    } catch (RuntimeException e) {
      fatal.compareAndSet(null, e);
    }
  }

  /** One file's turn, and the monitor of its work. */
  private final class Turn implements Monitor {
    private final int index;
    private final Task task;
    private final Set<String> notices = new CopyOnWriteArraySet<>();
    private Row wanted;
    private Earlier earlier;
    private boolean made;

    Turn(int index) {
      this.index = index;
      task = tasks.get(index);
      wanted = common.naming(task, batch.plan().folder());
      earlier = Earlier.unread(task.output(), wanted.id(), history);
    }

    void take() {
      if (cancelled()) {
        throw new CancellationException("Stopped. The same run again does the rest.");
      }
      try {
        Stopping.during(new Job(1, this), this::settle);
      } catch (CancellationException | BadSetting e) {
        throw e;
      } catch (Refusal e) {
        fail(e);
      } catch (RuntimeException e) {
        fail(new Refusal(task.input() + ": something unforeseen went wrong (" + e + ").", e));
      }
    }

    private void settle() {
      earlier = Earlier.at(task.output(), wanted.id(), history);
      Path subfolder = batch.plan().folder().relativize(task.folder());
      wanted = wanted.with(Column.INPUT_CHECKSUM, Checksums.of(task.input()));
      Recipe recipe = batch.recipe().paired(task.input(), subfolder, partners);
      wanted = wanted.with(Column.SETTINGS_CHECKSUM, recipe.checksum(task.input(), partners));
      Optional<Row> done = earlier.matching(wanted);
      if (done.isPresent() && !recipe.saves()) {
        report.put(wanted.finishedAs(done.get()));
        kept.incrementAndGet();
        progress.finish(index, false);
        return;
      }
      Optional<String> obstacle = earlier.obstacle(wanted);
      if (done.isEmpty() && obstacle.isPresent() && !batch.overwrite()) {
        throw new Refusal(
            obstacle.get() + ". Choose another output folder, or turn on Overwrite (--overwrite).");
      }
      make(recipe);
    }

    private void make(Recipe recipe) {
      // Before the result has its name, so that a kill just after that leaves no stranger.
      report.put(wanted.with(Status.STARTED, ""));
      long start = System.nanoTime();
      String record = attempt(recipe);
      made = true;
      report.put(
          wanted
              .with(
                  Column.SECONDS, Numbers.text(Math.round((System.nanoTime() - start) / 1e7) / 1e2))
              .with(Column.ESTIMATES, Findings.of(record))
              .with(Column.OUTPUT_CHECKSUM, Checksums.of(task.output()))
              .with(Status.DONE, String.join(" ", notices)));
      written.incrementAndGet();
      progress.finish(index, true);
    }

    /** The other files may have been in its way, so a file fails only if it fails alone. */
    private String attempt(Recipe recipe) {
      try (Room.Place place = room.enter()) {
        try {
          return task.run(recipe, place, this);
        } catch (Refusal e) {
          if (place.isAlone() || WholeFile.ranOutOfRoom(e)) {
            throw e;
          }
          place.reserveAll();
          return task.run(recipe, place, this);
        }
      }
    }

    private void fail(Refusal e) {
      if (made) {
        // The report is what failed. It says "started", which is still true.
        throw e;
      }
      if (WholeFile.ranOutOfRoom(e)) {
        fatal.compareAndSet(null, e);
      }
      report.put(earlier.after(wanted, String.valueOf(e.getMessage())));
      if (fatal.get() == null) {
        failed.incrementAndGet();
        failures.accept(e);
        progress.finish(index, false);
      }
    }

    @Override
    public void progress(double fraction) {
      progress.reach(index, fraction);
    }

    @Override
    public boolean cancelled() {
      return fatal.get() != null || monitor.cancelled() || owner.isInterrupted();
    }

    @Override
    public void notice(String message) {
      notices.add(message);
      if (noticed.add(message)) {
        monitor.notice(message);
      }
    }
  }
}
