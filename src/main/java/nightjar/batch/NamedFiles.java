package nightjar.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import nightjar.command.base.BadSetting;
import nightjar.command.base.Key;
import nightjar.command.base.MethodList;
import nightjar.command.base.Settings;
import nightjar.io.Sources;
import nightjar.io.disk.Format;

/** The files that a command's keys name, to be read or written. A key's style tells. */
public final class NamedFiles {
  private static final Set<String> READ = Set.of("image", "file", "open");
  private static final String WRITTEN = "save";

  private NamedFiles() {}

  /** A key, and the name that it was given. */
  record Named(Key key, String name) {
    boolean isWritten() {
      return key.declaration().style().equals(WRITTEN);
    }
  }

  /** Those of the command, and those of the methods that it lists. */
  static List<Named> in(Settings settings) {
    List<Named> found = new ArrayList<>();
    for (Key key : settings.definition().visibleKeys()) {
      String value = settings.get(key.name());
      String style = key.declaration().style();
      if (key.name().equals("methods")) {
        MethodList.parse(value).forEach(entry -> found.addAll(in(entry.settings())));
      } else if ((READ.contains(style) || style.equals(WRITTEN))
          && !value.isEmpty()
          && settings.applies(key)) {
        found.add(new Named(key, value));
      }
    }
    return found;
  }

  /** Refuses a run in which an output, or a file that a key writes, would replace another file. */
  public static void requireSpared(Settings settings, List<Path> inputs, List<Path> outputs) {
    List<Path> written = new ArrayList<>(outputs);
    List<Named> all = in(settings);
    for (Named named : all) {
      if (named.isWritten()) {
        written.add(saved(named, inputs, written));
      }
    }
    Plan.requireApart(inputs, written);
    for (Named named : all) {
      if (!named.isWritten()) {
        Sources.existing(named.name())
            .map(Plan::real)
            .ifPresent(read -> written.forEach(output -> spare(read, named.key(), output)));
      }
    }
  }

  private static Path saved(Named named, List<Path> inputs, List<Path> outputs) {
    String key = named.key().name();
    if (inputs.size() > 1) {
      throw new BadSetting(
          String.format(
              "%s writes one file, and there are %s inputs. Use %s with one input alone.",
              key, inputs.size(), key));
    }
    Path file = Key.path(key, named.name(), "a file's name");
    if (outputs.stream().map(Plan::real).anyMatch(Plan.real(file)::equals)) {
      throw new BadSetting(key + " names the output too. Give it a file of its own.");
    }
    return file;
  }

  private static void spare(Path read, Key key, Path output) {
    Path target = Plan.real(output);
    boolean inside =
        Optional.of(read).equals(Optional.ofNullable(target.getParent()))
            && Files.exists(target)
            && Format.of(target).isPresent();
    if (inside || read.equals(target)) {
      throw new BadSetting(
          String.format(
              "The output %s would replace an input, %s. Choose another output.",
              output, key.name()));
    }
  }
}
