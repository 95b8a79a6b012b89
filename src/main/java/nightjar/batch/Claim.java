package nightjar.batch;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import nightjar.compute.Refusal;
import nightjar.io.disk.WholeFile;

/** Keeps two runs from writing one report, where the disk has locks. A killed run holds none. */
final class Claim {
  /** Java's own locks are the process's: a second channel on the file would undo the first's. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private Claim() {}

  /** Does the work with the report to itself, in a folder that is made if need be. */
  static <T> T holding(Path report, Supplier<T> work) {
    Path lock = Plan.real(report.resolveSibling("." + report.getFileName() + ".lock"));
    if (!HELD.add(lock)) {
      throw taken(report);
    }
    try {
      Files.createDirectories(lock.getParent());
      try (FileChannel channel =
          FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        if (isTaken(channel)) {
          throw taken(report);
        }
        try {
          return work.get();
        } finally {
          Files.deleteIfExists(lock);
        }
      }
    } catch (IOException e) {
      throw WholeFile.failure(report, e);
    } finally {
      HELD.remove(lock);
    }
  }

  private static boolean isTaken(FileChannel channel) {
    try {
      return channel.tryLock() == null;
    } catch (IOException hasNoLocks) {
      return false;
    }
  }

  private static Refusal taken(Path report) {
    return new Refusal(
        "Another run is writing " + report + ". Wait for it, or give each run its own shard.");
  }
}
