package nightjar.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import nightjar.compute.Refusal;
import nightjar.io.Inputs;
import nightjar.io.disk.Format;

/** Pairs inputs with the files of a second folder, which is listed once and not for each. */
public final class Partners {
  private final Map<Path, Map<String, List<Path>>> listings = new ConcurrentHashMap<>();

  /** The file with the input's name, or else the only one that differs from it in its ending. */
  Path of(Path input, Path folder) {
    Path same = folder.resolve(input.getFileName());
    if (Files.isRegularFile(same)) {
      return same;
    }
    List<Path> alike =
        listings.computeIfAbsent(folder, Partners::byStem).getOrDefault(stem(input), List.of());
    if (alike.size() != 1) {
      throw new Refusal(
          String.format(
              "%s: %s holds %s images called \"%s\". Give it one with the image's own name.",
              input, folder, alike.size(), stem(input)));
    }
    return alike.get(0);
  }

  private static Map<String, List<Path>> byStem(Path folder) {
    return Files.isDirectory(folder)
        ? Inputs.under(folder, sub -> false).stream().collect(Collectors.groupingBy(Partners::stem))
        : Map.of();
  }

  private static String stem(Path file) {
    return Format.stem(String.valueOf(file.getFileName()));
  }
}
