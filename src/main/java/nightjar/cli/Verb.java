package nightjar.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Stack;
import java.util.concurrent.Callable;
import nightjar.command.base.BadSetting;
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

  final void declareOutput(String description) {
    option("OUTPUT", description, "-o", "--output");
  }

  /** Declares an option that is true or false, and true if it stands alone. */
  final void flag(String name, String description) {
    spec.addOption(
        OptionSpec.builder(name)
            .paramLabel("VALUE")
            .type(String.class)
            .description(description)
            .arity("0..1")
            .fallbackValue("true")
            .preprocessor(Verb::leaveFileNames)
            .build());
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

  final Optional<String> value(String option) {
    return Optional.ofNullable(spec.findOption(option).getValue());
  }

  final Optional<String> output() {
    return value("--output");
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
