package nightjar.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import nightjar.command.base.BadSetting;
import nightjar.compute.Refusal;
import nightjar.io.Inputs;
import nightjar.io.disk.Format;

/**
 * Gives every input an output of its own, none of which is an input.
 *
 * @param inputs files, and folders of them
 * @param folder where the results go, in subfolders like their inputs'
 * @param format the outputs' format; without it each keeps its own
 */
public record Plan(List<Path> inputs, Path folder, Optional<Format> format, boolean recursive) {
  /** The format that a {@code format} key names. There is none for {@code same}. */
  public static Optional<Format> format(String word) {
    return word.equalsIgnoreCase("same")
        ? Optional.empty()
        : Optional.of(
            Format.named(word)
                .filter(Format::isWritable)
                .orElseThrow(() -> BadSetting.of("format", "same, " + Format.NAMES, word)));
  }

  /** Refuses an output that is one of the inputs, under any name. */
  public static void requireApart(List<Path> inputs, List<Path> outputs) {
    Set<Path> read = inputs.stream().map(Plan::real).collect(Collectors.toSet());
    for (Path output : outputs) {
      if (read.contains(real(output))) {
        throw new BadSetting(
            "The output " + output + " would replace an input. Choose another output.");
      }
    }
  }

  /** The path with its links resolved, so that two names for one file are equal. */
  static Path real(Path path) {
    Path whole = path.toAbsolutePath();
    Path parent = whole.getParent();
    try {
      return Files.exists(whole) || parent == null
          ? whole.toRealPath()
          : real(parent).resolve(whole.getFileName()).normalize();
    } catch (IOException e) {
      return whole.normalize();
    }
  }

  /** Every input with its output, the same in each shard. */
  List<Task> tasks(Consumer<String> notices) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadSetting(folder + " is a file. The results need a folder.");
    }
    Set<String> taken = new HashSet<>();
    List<Task> tasks = new ArrayList<>();
    find(notices).forEach((input, into) -> tasks.add(new Task(input, unique(input, into, taken))));
    requireApart(
        tasks.stream().map(Task::input).toList(), tasks.stream().map(Task::output).toList());
    return tasks;
  }

  /** Each input file, and the folder of its result. */
  private Map<Path, Path> find(Consumer<String> notices) {
    Map<Path, Path> found = new LinkedHashMap<>();
    for (Path named : inputs) {
      if (Files.isDirectory(named)) {
        for (Path file : imagesIn(named, notices)) {
          Path into = folder.resolve(named.relativize(file)).getParent();
          found.putIfAbsent(file, into == null ? folder : into);
        }
      } else {
        found.putIfAbsent(named, folder);
      }
    }
    Set<Path> used = found.values().stream().distinct().map(Plan::real).collect(Collectors.toSet());
    inputs.stream().filter(Files::isDirectory).forEach(named -> requireUnread(named, used));
    return found;
  }

  private List<Path> imagesIn(Path named, Consumer<String> notices) {
    List<Path> unread = new ArrayList<>();
    List<Path> images = Inputs.under(named, sub -> recursive && isInput(sub, notices), unread::add);
    if (!unread.isEmpty()) {
      notices.accept(
          String.format(
              "%s file(s) such as %s are left out: they need Bio-Formats. Use Fiji, or export them as TIFF.",
              unread.size(), unread.get(0)));
    }
    if (images.isEmpty()) {
      throw new Refusal(
          String.format(
              "%s holds no %s file. Name a folder that does%s.",
              named, Format.READ_NAMES, recursive ? "" : ", or add recursive for its subfolders"));
    }
    return images;
  }

  private boolean isInput(Path subfolder, Consumer<String> notices) {
    Path real = real(subfolder);
    Path output = real(folder);
    boolean aroundInputs = inputs.stream().anyMatch(named -> real(named).startsWith(output));
    if (aroundInputs ? real.equals(output) : real.startsWith(output)) {
      return false;
    }
    if (History.isOutput(subfolder)) {
      notices.accept(subfolder + " is left out: it holds the results of another batch.");
      return false;
    }
    return true;
  }

  /** The next run would take such results for inputs. */
  private void requireUnread(Path named, Set<Path> used) {
    Path input = real(named);
    boolean fenced = real(folder).startsWith(input);
    if (used.contains(input)
        || (recursive && !fenced && used.stream().anyMatch(into -> into.startsWith(input)))) {
      throw new BadSetting(
          "Results in "
              + named
              + " would replace an input or be taken for one. Choose another output folder.");
    }
  }

  /**
   * Where two would get the same name, the later keeps its old ending inside the new one, and then
   * gets a number.
   */
  private Path unique(Path input, Path into, Set<String> taken) {
    String name = String.valueOf(input.getFileName());
    String stem = Format.stem(name);
    Optional<Format> own = Format.of(input);
    String ending =
        format.isEmpty() && own.filter(Format::isWritable).isPresent()
            ? name.substring(stem.length())
            : "." + format.or(() -> own.map(Format::writable)).orElse(Format.TIFF).ending();
    String chosen = stem + ending;
    Path place = real(into);
    for (int n = 1; !taken.add(folded(place + "/" + chosen)); n++) {
      chosen = n == 1 && !name.endsWith(ending) ? name + ending : stem + "-" + (n + 1) + ending;
    }
    return into.resolve(chosen);
  }

  /** Windows and macOS do not tell names apart by case, nor macOS by how an accent is coded. */
  private static String folded(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }
}
