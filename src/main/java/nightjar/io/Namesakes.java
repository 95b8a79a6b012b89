package nightjar.io;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import nightjar.compute.Refusal;
import nightjar.io.disk.Format;

/** A folder's images by their names, to pair with other images. The folder is listed once. */
public final class Namesakes {
  private final Path folder;
  private final Map<String, List<Path>> byStem;

  public Namesakes(Path folder) {
    this.folder = folder;
    byStem =
        Files.isDirectory(folder)
            ? Inputs.under(folder, sub -> false).stream()
                .collect(
                    Collectors.groupingBy(file -> Format.stem(String.valueOf(file.getFileName()))))
            : Map.of();
  }

  /**
   * The file with the last name in a path or title, or else the only one that differs in its
   * ending.
   */
  public Path of(String title) {
    String name =
        title.substring(
            Math.max(title.lastIndexOf('/'), title.lastIndexOf(File.separatorChar)) + 1);
    Optional<Path> same =
        Sources.existing(folder + File.separator + name).filter(Files::isRegularFile);
    List<Path> alike =
        same.map(file -> List.of(file)).orElse(byStem.getOrDefault(Format.stem(name), List.of()));
    if (alike.size() != 1) {
      throw new Refusal(
          String.format(
              "%s holds %s images called \"%s\". Give it one with the image's own name.",
              folder, alike.size(), Format.stem(name)));
    }
    return alike.get(0);
  }
}
