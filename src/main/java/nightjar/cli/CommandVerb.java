package nightjar.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import nightjar.command.base.Definition;
import nightjar.command.base.Key;
import nightjar.command.base.Settings;
import nightjar.io.Inputs;

/** A verb that is one of the menu's commands, with that command's keys as flags. */
abstract class CommandVerb extends Verb {
  final Console console;
  private final Definition definition;

  CommandVerb(Definition definition, Console console) {
    super(definition.description());
    this.definition = definition;
    this.console = console;
  }

  /** Declares a flag for each of the command's keys that has none yet. */
  final void declareKeys() {
    Settings defaults = definition.defaults();
    for (Key key : definition.visibleKeys()) {
      if (spec().findOption("--" + key.name()) != null) {
        continue;
      }
      String takes = key.kind() == Key.Kind.TEXT ? "" : " Takes " + key.takes() + ".";
      String when =
          key.conditions().isEmpty() ? "" : " With " + String.join(" and ", key.conditions()) + ".";
      String fallback =
          defaults.get(key.name()).isEmpty() ? "" : " Default: " + defaults.get(key.name());
      String help = (key.declaration().description() + takes + when + fallback).replace("%", "%%");
      if (key.kind() == Key.Kind.SWITCH) {
        flag("--" + key.name(), help);
      } else {
        option("VALUE", help, "--" + key.name());
      }
    }
  }

  /** The settings that the flags give. Throws if the command cannot run with them. */
  final Settings settings() {
    Settings settings = definition.defaults();
    for (Key key : definition.visibleKeys()) {
      Optional<String> value = value("--" + key.name());
      settings = value.isPresent() ? settings.with(key.name(), value.get()) : settings;
    }
    settings.command();
    return settings;
  }

  /** The files that the arguments name, and those in the folders that they name. */
  final List<Path> inputFiles() {
    return Inputs.expand(paths(), isOn("--recursive"));
  }
}
