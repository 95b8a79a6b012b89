package nightjar.imagej;

import ij.ImagePlus;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import nightjar.command.base.Definition;
import nightjar.command.base.MacroOptions;
import nightjar.command.base.Settings;
import nightjar.command.base.Tool;
import nightjar.compute.Job;
import nightjar.compute.Monitor;
import nightjar.compute.Stopping;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked of a menu entry.
 *
 * @param method the settings of the command that a tool is to apply
 */
record Request(Settings settings, Optional<Settings> method) {
  /** Asks in dialogs. A method's previews on the open image, which serves as a sample. */
  static Request ask(Definition definition, @Nullable ImagePlus image) {
    if (definition.keys().isEmpty()) {
      return new Request(definition.defaults(), Optional.empty());
    }
    Function<Definition, Settings> dialog =
        one -> SettingsDialog.ask(one, image).orElseThrow(CancellationException::new);
    Settings settings = dialog.apply(definition);
    return new Request(settings, settings.chosenMethod().map(dialog));
  }

  /** Reads a macro's options. */
  static Request parse(
      Definition definition, String options, Function<String, Optional<String>> variables) {
    if (definition.methodKey().isEmpty()) {
      return new Request(MacroOptions.parse(definition, options, variables), Optional.empty());
    }
    Settings own =
        MacroOptions.parse(definition, MacroOptions.only(options, definition::has), variables);
    String rest = MacroOptions.only(options, name -> !definition.has(name));
    return new Request(
        own, own.chosenMethod().map(method -> MacroOptions.parse(method, rest, variables)));
  }

  /** Runs, and returns what there is to show. */
  Object run(@Nullable ImagePlus image, Monitor monitor) {
    method.ifPresent(Settings::check);
    return settings.definition().isTool()
        ? Stopping.watching(
            new Job(1, monitor), () -> settings.tool().use(new Tool.Call(image, method, monitor)))
        : settings.command().process(image, monitor).result();
  }

  /** The keys of the macro line that repeats the run. */
  Map<String, String> recorded() {
    Map<String, String> keys = new LinkedHashMap<>(settings.recorded());
    method.ifPresent(chosen -> chosen.recorded().forEach(keys::putIfAbsent));
    return keys;
  }
}
