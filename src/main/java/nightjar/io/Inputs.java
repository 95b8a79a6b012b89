package nightjar.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import nightjar.compute.Refusal;

/** The image files that a list of files and folders stands for. */
public final class Inputs {
  private Inputs() {}

  /** Each file as it is, and each folder's images by name. Hidden files are left out. */
  public static List<Path> expand(List<Path> named) {
    List<Path> files = new ArrayList<>();
    for (Path path : named) {
      files.addAll(Files.isDirectory(path) ? imagesIn(path) : List.of(path));
    }
    return files.stream().distinct().toList();
  }

  private static List<Path> imagesIn(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      List<Path> images =
          entries
              .filter(entry -> !String.valueOf(entry.getFileName()).startsWith("."))
              .filter(entry -> Format.of(entry).isPresent() && !Files.isDirectory(entry))
              .sorted()
              .toList();
      if (images.isEmpty()) {
        throw new Refusal(folder + " holds no " + Format.NAMES + " file. Name a folder that does.");
      }
      return images;
    } catch (IOException e) {
      throw new Refusal("Cannot list " + folder + ": " + WholeFile.reason(e) + ". Check it.", e);
    }
  }
}
