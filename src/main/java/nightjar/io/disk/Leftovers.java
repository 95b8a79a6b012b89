package nightjar.io.disk;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The temporary files of runs that were killed. A file's name says which process on which machine
 * writes it, because locks cannot be trusted on a cluster's disks.
 */
public final class Leftovers {
  private static final Pattern NAME =
      Pattern.compile("\\.nightjar-(\\p{XDigit}+)-(\\d{1,18})-\\p{XDigit}+\\.part");

  /** Far longer than any pause between two writes, or any difference between two clocks. */
  private static final Duration SILENCE = Duration.ofDays(1);

  private static final String MACHINE =
      Long.toHexString(
          UUID.nameUUIDFromBytes(
                  (machine() + System.getProperty("user.name")).getBytes(StandardCharsets.UTF_8))
              .getLeastSignificantBits());

  private Leftovers() {}

  static String newName() {
    return String.format(
        ".nightjar-%s-%s-%x.part",
        MACHINE, ProcessHandle.current().pid(), ThreadLocalRandom.current().nextLong());
  }

  /**
   * Deletes from a folder the temporary files of this machine's dead processes, and any others that
   * have not been written to for a day. Returns whether it could; if not, they only waste room.
   */
  public static boolean clear(Path folder) {
    try (DirectoryStream<Path> parts = Files.newDirectoryStream(folder, ".nightjar-*.part")) {
      boolean cleared = true;
      for (Path part : parts) {
        cleared &= !isAbandoned(part) || part.toFile().delete();
      }
      return cleared;
    } catch (IOException | DirectoryIteratorException e) {
      return false;
    }
  }

  private static boolean isAbandoned(Path part) {
    Matcher name = NAME.matcher(String.valueOf(part.getFileName()));
    if (!name.matches()) {
      return false;
    }
    return name.group(1).equals(MACHINE)
        ? ProcessHandle.of(Long.parseLong(name.group(2))).isEmpty()
        : Instant.ofEpochMilli(part.toFile().lastModified()).plus(SILENCE).isBefore(Instant.now());
  }

  /** A text that two processes share only if they can see each other's numbers. */
  private static String machine() {
    try {
      return Files.readString(Path.of("/proc/sys/kernel/random/boot_id"))
          + Files.readSymbolicLink(Path.of("/proc/self/ns/pid"));
    } catch (IOException notLinux) {
      // Asking for the host's name can wait seconds for a name server.
      return Optional.ofNullable(System.getenv("COMPUTERNAME"))
          .or(() -> ProcessHandle.of(1).flatMap(p -> p.info().startInstant()).map(String::valueOf))
          .orElseGet(() -> UUID.randomUUID().toString());
    }
  }
}
