package nightjar.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import nightjar.compute.Refusal;
import nightjar.compute.Stopping;
import nightjar.io.disk.Format;
import nightjar.io.disk.WholeFile;

/** The image files that files and folders stand for. Hidden files and folders are left out. */
public final class Inputs {
  private Inputs() {}

  /** Files and folders, given to a command that learns from many in the place of its image. */
  public record Named(List<Path> paths) {}

  /** Each file as it is, and each folder's images by name. */
  public static List<Path> expand(List<Path> named) {
    return expand(named, false);
  }

  /** As {@link #expand(List)}, with or without the subfolders. */
  public static List<Path> expand(List<Path> named, boolean recursive) {
    List<Path> files = new ArrayList<>();
    for (Path path : named) {
      List<Path> images =
          Files.isDirectory(path) ? under(path, folder -> recursive) : List.of(path);
      if (images.isEmpty()) {
        throw new Refusal(
            path + " holds no " + Format.READ_NAMES + " file. Name a folder that does.");
      }
      files.addAll(images);
    }
    return files.stream().distinct().toList();
  }

  /**
   * The images in a folder and in the subfolders that are {@code wanted}, in an order that is the
   * same on every machine. Links are followed, but not in a circle. A subfolder that cannot be
   * listed is among them, so that it fails as any unreadable file does.
   */
  public static List<Path> under(Path folder, Predicate<Path> wanted) {
    return under(folder, wanted, file -> {});
  }

  /** The same, naming to {@code unread} the microscopes' files that need Bio-Formats. */
  public static List<Path> under(Path folder, Predicate<Path> wanted, Consumer<Path> unread) {
    try {
      return walk(folder, wanted, unread, new HashSet<>());
    } catch (IOException e) {
      throw new Refusal("Cannot list " + folder + ": " + WholeFile.reason(e) + ". Check it.", e);
    }
  }

  private static List<Path> walk(
      Path folder, Predicate<Path> wanted, Consumer<Path> unread, Set<Path> above)
      throws IOException {
    List<Path> entries = entries(folder);
    List<Path> images = new ArrayList<>();
    Path real = folder.toRealPath();
    if (!above.add(real)) {
      return images;
    }
    for (Path entry : entries) {
      Stopping.check();
      if (!Files.isDirectory(entry)) {
        if (isImage(entry)) {
          images.add(entry);
        } else if (BioFormats.hasEnding(entry)) {
          unread.accept(entry);
        }
      } else if (wanted.test(entry)) {
        try {
          images.addAll(walk(entry, wanted, unread, above));
        } catch (IOException e) {
          images.add(entry);
        }
      }
    }
    above.remove(real);
    return images;
  }

  /** A broken link counts, to be named later. A pipe or a device would never end. */
  private static boolean isImage(Path file) {
    return ImageFiles.isImageName(file) && (Files.isRegularFile(file) || !Files.exists(file));
  }

  private static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> !String.valueOf(entry.getFileName()).startsWith("."))
          .sorted(Comparator.comparing(Path::toString).thenComparing(Comparator.naturalOrder()))
          .toList();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
