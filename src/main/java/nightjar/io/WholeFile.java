package nightjar.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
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
import java.util.concurrent.ThreadLocalRandom;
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

  /** Makes or replaces {@code file}, and any folders above it. */
  public static void write(Path file, Content content) {
    Path target = file.toAbsolutePath();
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path part = target.resolveSibling(".nightjar-" + unique + ".part");
    UNFINISHED.add(part);
    try {
      Path folder = part.getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      try (OutputStream out =
          new BufferedOutputStream(Files.newOutputStream(part, StandardOpenOption.CREATE_NEW))) {
        content.writeTo(out);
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
