package nightjar.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import nightjar.command.base.BadSetting;
import nightjar.compute.Refusal;
import nightjar.io.disk.WholeFile;

/**
 * Gives a parser damaged copies of a sample. It must take each, or refuse it in one line: it may
 * not hang, print, throw anything else, or allocate much.
 *
 * <p>{@code -Dfuzz.times=100 -Dfuzz.seed=2} makes a longer and different run. An input that fails
 * is saved in {@code target/fuzz}.
 */
public final class Fuzz {
  private static final int TIMES = Integer.getInteger("fuzz.times", 1);
  private static final long SEED = Long.getLong("fuzz.seed", 1);
  private static final int PATIENCE_SECONDS = 30;
  private static final long MOST_BYTES = 200L << 20;
  private static final int LONGEST_MESSAGE = 1500;

  private final ExecutorService thread = Executors.newSingleThreadExecutor(Fuzz::daemon);
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private int refused;

  /** What is under test. */
  @FunctionalInterface
  public interface Parser<T> {
    void read(T input) throws IOException;
  }

  private Fuzz() {}

  public static void bytes(String name, byte[] sample, int rounds, Parser<byte[]> parser) {
    Mutations mutations = new Mutations(SEED + name.hashCode());
    new Fuzz().run(name, sample, () -> mutations.of(sample), rounds, parser);
  }

  public static void text(String name, String sample, int rounds, Parser<String> parser) {
    Mutations mutations = new Mutations(SEED + name.hashCode());
    new Fuzz()
        .run(
            name,
            sample.getBytes(UTF_8),
            () -> mutations.of(sample).getBytes(UTF_8),
            rounds,
            bytes -> parser.read(new String(bytes, UTF_8)));
  }

  /** Makes a file anew: overwriting would make the file system wait for the disk. */
  public static Path save(Path file, byte[] bytes) throws IOException {
    Files.deleteIfExists(file);
    return Files.write(file, bytes);
  }

  private void run(
      String name, byte[] sample, Supplier<byte[]> damaged, int rounds, Parser<byte[]> parser) {
    PrintStream out = System.out;
    PrintStream err = System.err;
    System.setOut(new PrintStream(printed, true, UTF_8));
    System.setErr(System.out);
    try {
      attempt(name, sample, parser);
      assertEquals(name + " is refused as it is", 0, refused);
      for (int round = 0; round < rounds * TIMES; round++) {
        attempt(name, damaged.get(), parser);
      }
    } finally {
      System.setOut(out);
      System.setErr(err);
      thread.shutdownNow();
    }
  }

  private void attempt(String name, byte[] input, Parser<byte[]> parser) {
    try {
      long bytes =
          thread.submit(() -> allocation(input, parser)).get(PATIENCE_SECONDS, TimeUnit.SECONDS);
      assertTrue("it allocated " + (bytes >> 20) + " MB", bytes < MOST_BYTES);
      // Without its luts folder, ImageJ says this of any selection that is in a group.
      assertEquals("it printed", "", printed.toString(UTF_8).replaceAll("LUT not found.*\\R", ""));
    } catch (ExecutionException | TimeoutException | InterruptedException | AssertionError e) {
      Path kept = Path.of("target", "fuzz", name.replaceAll("\\W+", "-"));
      WholeFile.write(kept, file -> file.write(input));
      throw new AssertionError(name + " fails on " + kept, e);
    }
  }

  private long allocation(byte[] input, Parser<byte[]> parser) throws IOException {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    try {
      parser.read(input.clone());
    } catch (Refusal | BadSetting e) {
      String message = String.valueOf(e.getMessage());
      assertTrue("a message of " + message.length(), message.length() < LONGEST_MESSAGE);
      assertTrue(
          message, message.matches("\\P{Cc}+") && !message.matches(".*(java\\.|Exception).*"));
      refused++;
    }
    return threads.getCurrentThreadAllocatedBytes() - before;
  }

  /** One that hangs must not keep Java alive. */
  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "fuzz");
    thread.setDaemon(true);
    return thread;
  }
}
