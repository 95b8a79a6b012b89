package nightjar.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import nightjar.command.base.BadSetting;
import nightjar.command.base.Key;
import nightjar.command.base.Settings;
import nightjar.io.Format;
import nightjar.io.Sources;

/** Gives every input an output of its own, none of which is an input. */
public final class Plan {
  private Plan() {}

  /** One file to one file. */
  public static List<Task> toFile(Path input, Path output) {
    return checked(List.of(new Task(input, output)));
  }

  /**
   * Files into a folder under their own names. Where two would get the same name, the later keeps
   * its old ending inside the new one, and then gets a number.
   *
   * @param format the outputs' format; without it each keeps its own
   */
  public static List<Task> intoFolder(List<Path> inputs, Path folder, Optional<Format> format) {
    Set<String> taken = new HashSet<>();
    List<Task> tasks = new ArrayList<>();
    for (Path input : inputs) {
      String name = String.valueOf(input.getFileName());
      int dot = name.contains(".") ? name.lastIndexOf('.') : name.length();
      boolean keep = format.isEmpty() && Format.of(input).isPresent();
      String ending = keep ? name.substring(dot) : "." + format.orElse(Format.TIFF).ending();
      String chosen = name.substring(0, dot) + ending;
      // Windows and macOS do not tell names apart by case.
      for (int n = 1; !taken.add(chosen.toLowerCase(Locale.ROOT)); n++) {
        chosen =
            n == 1 && !name.endsWith(ending)
                ? name + ending
                : name.substring(0, dot) + "-" + (n + 1) + ending;
      }
      tasks.add(new Task(input, folder.resolve(chosen)));
    }
    return checked(tasks);
  }

  /** Refuses an output that is a file that a key names, or is in a folder that one names. */
  public static void requireSpared(Settings settings, Path output) {
    Path target = real(output);
    for (Key key : settings.definition().keys()) {
      if (key.takesWindow() || key.declaration().style().equals("file")) {
        Optional<Path> named = Sources.existing(settings.get(key.name())).map(Plan::real);
        boolean inside =
            named.equals(Optional.ofNullable(target.getParent()))
                && Files.exists(target)
                && Format.of(target).isPresent();
        if (inside || named.equals(Optional.of(target))) {
          throw new BadSetting(
              "The output "
                  + output
                  + " would replace an input, "
                  + key.name()
                  + ". Choose another output.");
        }
      }
    }
  }

  /** The path with its links resolved, so that two names for one file are equal. */
  public static Path real(Path path) {
    try {
      return Files.exists(path) ? path.toRealPath() : path.toAbsolutePath().normalize();
    } catch (IOException e) {
      return path.toAbsolutePath().normalize();
    }
  }

  private static List<Task> checked(List<Task> tasks) {
    Set<Path> inputs = tasks.stream().map(task -> real(task.input())).collect(Collectors.toSet());
    for (Task task : tasks) {
      if (inputs.contains(real(task.output()))) {
        throw new BadSetting(
            "The output " + task.output() + " would replace an input. Choose another output.");
      }
    }
    return tasks;
  }
}
