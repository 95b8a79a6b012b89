package nightjar.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Stack;
import java.util.concurrent.Callable;
import nightjar.command.base.BadSetting;
import nightjar.command.base.Definition;
import nightjar.command.base.Key;
import nightjar.command.base.Settings;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** One word after {@code nightjar}: it declares its arguments, and returns an exit status. */
abstract class Verb implements Callable<Integer> {
  private static final String TRUTH = "(?i)true|false|1|0";

  private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);

  Verb(String description) {
    spec.usageMessage().description(description).abbreviateSynopsis(true).sortOptions(false);
  }

  final CommandSpec spec() {
    return spec;
  }

  /** Declares an option that takes a value. */
  final void option(String label, String description, String... names) {
    spec.addOption(
        OptionSpec.builder(names)
            .paramLabel(label)
            .type(String.class)
            .description(description)
            .build());
  }

  /** Declares an option that is true or false, and true if it stands alone. */
  final void flag(String name, String description) {
    OptionSpec.Builder option =
        OptionSpec.builder(name).paramLabel("VALUE").type(String.class).description(description);
    spec.addOption(asSwitch(option).build());
  }

  /** Declares the arguments that are not options. */
  final void arguments(String label, String arity, String description) {
    spec.addPositional(
        PositionalParamSpec.builder()
            .paramLabel(label)
            .arity(arity)
            .required(!arity.startsWith("0"))
            .type(List.class)
            .auxiliaryTypes(String.class)
            .description(description)
            .build());
  }

  /** Declares a flag for each of a command's keys that has none yet. */
  final void keys(Definition definition) {
    Settings defaults = definition.defaults();
    for (Key key : definition.visibleKeys()) {
      if (spec.findOption("--" + key.name()) != null) {
        continue;
      }
      String takes = key.kind() == Key.Kind.TEXT ? "" : " Takes " + key.takes() + ".";
      String when =
          key.conditions().isEmpty() ? "" : " With " + String.join(" and ", key.conditions()) + ".";
      String fallback =
          defaults.get(key.name()).isEmpty() ? "" : " Default: " + defaults.get(key.name());
      OptionSpec.Builder option =
          OptionSpec.builder("--" + key.name())
              .paramLabel("VALUE")
              .type(String.class)
              .description(
                  (key.declaration().description() + takes + when + fallback).replace("%", "%%"));
      spec.addOption((key.kind() == Key.Kind.SWITCH ? asSwitch(option) : option).build());
    }
  }

  /** The settings that the flags give. Throws if the command cannot run with them. */
  final Settings settings(Definition definition) {
    Settings settings = definition.defaults();
    for (Key key : definition.visibleKeys()) {
      Optional<String> value = value("--" + key.name());
      settings = value.isPresent() ? settings.with(key.name(), value.get()) : settings;
    }
    settings.command();
    return settings;
  }

  final Optional<String> value(String option) {
    return Optional.ofNullable(spec.findOption(option).getValue());
  }

  final boolean isOn(String flag) {
    String value = value(flag).orElse("false");
    if (!value.matches(TRUTH)) {
      throw BadSetting.of(flag.substring(2), "true or false", value);
    }
    return value.matches("(?i)true|1");
  }

  final List<String> given() {
    List<String> words = spec.positionalParameters().get(0).getValue();
    return words == null ? List.of() : words;
  }

  final List<Path> paths() {
    return given().stream().map(Path::of).toList();
  }

  private static OptionSpec.Builder asSwitch(OptionSpec.Builder option) {
    return option.arity("0..1").fallbackValue("true").preprocessor(Verb::leaveFileNames);
  }

  /** A switch takes the next word only if that is a truth value, so that an input may follow it. */
  @SuppressWarnings("JdkObsolete") // The stack is picocli's.
  private static boolean leaveFileNames(
      Stack<String> rest, CommandSpec command, ArgSpec option, Map<String, Object> info) {
    if (!"=".equals(info.get("separator")) && !rest.isEmpty() && !rest.peek().matches(TRUTH)) {
      rest.push("true");
    }
    return false;
  }
}
