package nightjar.io.disk;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import nightjar.compute.Refusal;

/** Writes a file under a temporary name and renames it, so that it is either whole or absent. */
public final class WholeFile {
  private static final Set<Path> UNFINISHED = ConcurrentHashMap.newKeySet();

  /** A write fails for want of room only when about this little is left. */
  private static final long LAST_BYTES = 1 << 16;

  private static volatile boolean exiting;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(WholeFile::abandonAll, "nightjar-tidy"));
  }

  private WholeFile() {}

  /** Writes a file's bytes. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes a file by its path, for writers that seek or that open the file themselves. */
  @FunctionalInterface
  public interface Filling {
    /** Fills {@code part}, an empty file whose name says nothing of its format, and closes it. */
    void fill(Path part) throws IOException;
  }

  /** Marks a failure that the next file would meet too. */
  private static final class FullDisk extends IOException {
    private static final long serialVersionUID = 1L;

    FullDisk(IOException cause) {
      super(cause);
    }
  }

  /** Makes or replaces {@code file}, and any folders above it. */
  public static void write(Path file, Content content) {
    fill(
        file,
        part -> {
          try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(part))) {
            content.writeTo(out);
          }
        });
  }

  /** Makes or replaces {@code file}, and any folders above it. */
  public static void fill(Path file, Filling filling) {
    Path target = file.toAbsolutePath();
    Path part = target.resolveSibling(Leftovers.newName());
    UNFINISHED.add(part);
    try {
      Path folder = part.getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      requireRunning();
      filling.fill(Files.createFile(part));
      // Otherwise a power cut could keep the name and lose the bytes, and a network disk could
      // report that it is full only after the rename.
      try (FileChannel written = FileChannel.open(part, StandardOpenOption.WRITE)) {
        written.force(true);
      }
      requireRunning();
      Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw failure(file, e);
    } catch (UncheckedIOException e) {
      throw failure(file, Objects.requireNonNull(e.getCause()));
    } finally {
      discard(part);
    }
  }

  /** The refusal for a write that has just failed. Ask before deleting what was written. */
  public static Refusal failure(Path file, IOException e) {
    requireRunning();
    if (isFull(file, e)) {
      return new Refusal(
          "Cannot write " + file + ": the disk is full. Make room, or choose another place.",
          new FullDisk(e));
    }
    return new Refusal("Cannot write " + file + ": " + reason(e) + ". Choose another place.", e);
  }

  /** Whether a failure comes from a full disk or a spent quota. */
  public static boolean ranOutOfRoom(Throwable failure) {
    Throwable cause = failure.getCause();
    return failure instanceof FullDisk || (cause != null && ranOutOfRoom(cause));
  }

  /** Why a file operation failed, in words: the JDK's message is often just the path. */
  public static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission is denied";
    }
    if (e instanceof NoSuchFileException) {
      return "there is no such file or folder";
    }
    if (e instanceof FileAlreadyExistsException) {
      return "a file stands where a folder should be";
    }
    if (e.getCause() instanceof IOException cause) {
      return reason(cause);
    }
    String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
    return reason == null
        ? "it ends too soon"
        : reason.replaceAll("\\s+", " ").replaceAll("[.!]$", "");
  }

  /** Java has no error numbers, and the system's words may be in any language. */
  private static boolean isFull(Path file, IOException e) {
    File folder = file.toAbsolutePath().resolveSibling(".").toFile();
    return reason(e).matches("(?i).*(no space left|not enough space|quota exceeded).*")
        || (folder.canWrite()
            && folder.getTotalSpace() > 0
            && folder.getUsableSpace() < LAST_BYTES);
  }

  /** Other threads run on while Java exits, and a writer may have made a deleted file anew. */
  private static void requireRunning() {
    if (exiting) {
      throw new CancellationException("Stopped before it was done.");
    }
  }

  private static void abandonAll() {
    exiting = true;
    UNFINISHED.forEach(WholeFile::discard);
  }

  private static void discard(Path part) {
    if (!part.toFile().exists() || part.toFile().delete()) {
      UNFINISHED.remove(part);
    }
  }
}
