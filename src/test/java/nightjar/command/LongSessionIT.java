package nightjar.command;

import static nightjar.testing.Pictures.assertIdentical;
import static nightjar.testing.Pictures.dark;
import static nightjar.testing.Pictures.rgb;
import static nightjar.testing.Pictures.stack;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import com.sun.management.UnixOperatingSystemMXBean;
import ij.ImagePlus;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import nightjar.command.base.Settings;
import nightjar.compute.Monitor;
import nightjar.compute.Refusal;
import nightjar.testing.Commands;
import nightjar.testing.Impatient;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Many runs in one Java, together and one after another. */
public class LongSessionIT {
  private static final int RUNS = 200;

  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  /** All of one size, so that runs compete for the same spare rows. */
  private static ImagePlus clip(int seed) {
    return stack(
        3,
        t ->
            rgb(
                dark(8, 64, 56, 255, seed),
                dark(8, 64, 56, 200, seed + t),
                dark(8, 64, 56, 150, seed)));
  }

  @Test
  public void runsAtOnceGiveWhatEachGivesAloneThoughOthersAreStopped() throws Exception {
    List<Runnable> runs = new ArrayList<>();
    for (Contestant command : Contestant.ALL) {
      for (int seed = 0; seed < 2; seed++) {
        ImagePlus input = clip(seed);
        ImagePlus alone = command.run(input, "threads=2");
        runs.add(
            () -> {
              ImagePlus result = command.run(input, "threads=2");
              assertIdentical(alone, result);
              assertEquals(alone.getInfoProperty(), result.getInfoProperty());
            });
        runs.add(() -> assertStopped(command, input));
      }
    }
    ExecutorService users = Executors.newFixedThreadPool(5);
    try {
      for (Future<Object> run : users.invokeAll(runs.stream().map(Executors::callable).toList())) {
        run.get();
      }
    } finally {
      users.shutdown();
    }
  }

  private static void assertStopped(Contestant command, ImagePlus input) {
    assertThrows(
        CancellationException.class, () -> command.run(input, "threads=2", new Impatient(150)));
  }

  @Test(timeout = 200_000)
  public void twoHundredRunsKeepNoMemoryThreadsOrFiles() throws Exception {
    List<Consumer<ImagePlus>> kinds = kindsOfRun();
    kinds.forEach(kind -> kind.accept(clip(0)));
    long heap = heapInUse();
    long files = openFiles();
    Set<Thread> threads = lastingThreads();
    List<WeakReference<Object>> pixels = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      pixels.add(runOnce(kinds.get(run % kinds.size()), run));
      assertTrue("files are open after run " + run, openFiles() <= files);
    }
    // Idle workers leave after a few seconds. A thread that never does runs into the timeout.
    while (!threads.containsAll(Thread.getAllStackTraces().keySet())) {
      Thread.sleep(100);
    }
    // One frame of each run would be nearly 3 MB, and one of floats over 8.
    long growth = heapInUse() - heap;
    assertTrue(growth + " bytes were kept", growth < 2 << 20);
    assertEquals(0, pixels.stream().filter(input -> input.get() != null).count());
  }

  private static WeakReference<Object> runOnce(Consumer<ImagePlus> kind, int seed) {
    ImagePlus input = clip(seed);
    kind.accept(input);
    return new WeakReference<>(input.getStack().getPixels(1));
  }

  /** Every method, and runs that are stopped, are refused, or read and write videos. */
  private List<Consumer<ImagePlus>> kindsOfRun() throws IOException {
    Path folder = temporary.newFolder().toPath();
    Path video = folder.resolve("a.mkv");
    List<Consumer<ImagePlus>> kinds = new ArrayList<>();
    Contestant.ALL.forEach(command -> kinds.add(input -> command.run(input, "threads=3")));
    kinds.add(input -> assertStopped(Contestant.ALL.get(0), input));
    kinds.add(
        input -> Commands.settings("gamma", "").command().stream(input, video, Monitor.SILENT));
    kinds.add(input -> Commands.run("refine", "enhanced=" + video, input));
    kinds.add(
        input ->
            Commands.settings("measure", "reference=" + video)
                .command()
                .process(input, Monitor.SILENT));
    kinds.add(input -> Commands.run("compare", "methods=[refine enhanced=" + video + "]", input));
    Settings fit =
        Commands.settings("fit", "output=" + folder.resolve("a.niqe") + " input=" + folder);
    kinds.add(
        input -> assertThrows(Refusal.class, () -> fit.command().process(null, Monitor.SILENT)));
    return kinds;
  }

  private static long heapInUse() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private static long openFiles() {
    return ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
        ? unix.getOpenFileDescriptorCount()
        : 0;
  }

  /** The threads of Java and of libraries. */
  private static Set<Thread> lastingThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> !thread.getName().startsWith("nightjar-"))
        .collect(Collectors.toSet());
  }
}
