package nightjar.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import nightjar.compute.Refusal;

/** Writes a file under a temporary name and renames it, so that it is either whole or absent. */
public final class WholeFile {
  private static final Set<Path> UNFINISHED = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> UNFINISHED.forEach(WholeFile::discard), "nightjar-tidy"));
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
      filling.fill(Files.createFile(part));
      // Otherwise a power cut could keep the name and lose the bytes, and a network disk could
      // report that it is full only after the rename.
      try (FileChannel written = FileChannel.open(part, StandardOpenOption.WRITE)) {
        written.force(true);
      }
      Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new Refusal("Cannot write " + file + ": " + reason(e) + ". Choose another place.", e);
    } finally {
      discard(part);
    }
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

  private static void discard(Path part) {
    if (!part.toFile().exists() || part.toFile().delete()) {
      UNFINISHED.remove(part);
    }
  }
}
