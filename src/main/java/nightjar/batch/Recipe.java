package nightjar.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import nightjar.batch.NamedFiles.Named;
import nightjar.command.base.Catalog;
import nightjar.command.base.Key;
import nightjar.command.base.MacroOptions;
import nightjar.command.base.Settings;
import nightjar.compute.Numbers;
import nightjar.compute.Refusal;
import nightjar.io.Sources;

/**
 * Everything but the input that decides a result.
 *
 * @param fps the frame rate of an input that is not a video; 0 leaves it its own
 */
public record Recipe(Settings settings, double fps) {
  /** Refuses a key that names no file: a window could change unseen between two runs. */
  void requireFiles() {
    NamedFiles.in(settings).stream().filter(named -> !named.isWritten()).forEach(Recipe::file);
  }

  /** Whether a run writes something besides its result. */
  boolean saves() {
    return NamedFiles.in(settings).stream().anyMatch(Named::isWritten);
  }

  /**
   * The recipe for one input, in which a folder of second images has become the one that goes with
   * it. The path is whole, so that it cannot be a window's title.
   *
   * @param subfolder where the input is in its tree, and so its partner in the other
   */
  public Recipe paired(Path input, Path subfolder, Partners partners) {
    Settings own = settings;
    for (Key key : settings.definition().visibleKeys()) {
      if (key.takesWindow() && !settings.get(key.name()).isEmpty()) {
        Path named = file(new Named(key, settings.get(key.name())));
        Path second =
            Files.isDirectory(named) ? partners.of(input, named.resolve(subfolder)) : named;
        own = own.with(key.name(), second.toAbsolutePath().toString());
      }
    }
    return new Recipe(own, fps);
  }

  /** The keys as a macro writes them. */
  String words() {
    return MacroOptions.format(withRate(settings.recorded()));
  }

  /**
   * Changes with the version, the command, any key that can change a result, and the content of any
   * file that a key names, but not with where that file is.
   */
  String checksum(Path input, Partners partners) {
    Map<String, String> keys = new TreeMap<>(withRate(settings.recorded()));
    settings.definition().keys().stream()
        .filter(Key::isIncidental)
        .forEach(key -> keys.remove(key.name()));
    List<String> parts = new ArrayList<>(List.of(Catalog.version(), settings.definition().name()));
    for (Named named : NamedFiles.in(settings)) {
      keys.remove(named.key().name());
      if (named.isWritten()) {
        // Saving estimates changes how they are found.
        parts.add(named.key().name());
      } else {
        Path file = file(named);
        Path read = Files.isDirectory(file) ? partners.of(input, file) : file;
        parts.add(named.key().name() + "=" + Checksums.of(read));
      }
    }
    parts.add(MacroOptions.format(keys));
    return Checksums.of(String.join("\n", parts));
  }

  private Map<String, String> withRate(Map<String, String> keys) {
    Map<String, String> all = new LinkedHashMap<>(keys);
    if (fps > 0) {
      all.put("fps", Numbers.text(fps));
    }
    return all;
  }

  private static Path file(Named named) {
    return Sources.existing(named.name())
        .orElseThrow(
            () ->
                new Refusal(
                    String.format(
                        "%s names no file or folder: \"%s\". Check the name, or save the image if it is only open.",
                        named.key().name(), named.name())));
  }
}
