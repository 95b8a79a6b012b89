package nightjar.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import nightjar.command.base.BadSetting;
import nightjar.command.base.Catalog;
import nightjar.command.base.Definition;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ScopeType;

/** What may follow {@code nightjar}: the verbs, and the flags that all of them have. */
final class Grammar {
  private Grammar() {}

  /** The parser for a command line that starts with this word. */
  static CommandLine parser(String first, Console console) {
    return new CommandLine(root(first, console))
        .setExpandAtFiles(false)
        .setPosixClusteredShortOptionsAllowed(false);
  }

  private static CommandSpec root(String first, Console console) {
    Callable<Integer> nothing =
        () -> {
          throw new BadSetting("Name a command. nightjar --help lists them.");
        };
    CommandSpec root = CommandSpec.wrapWithoutInspection(nothing).name("nightjar");
    root.version("Nightjar " + Catalog.version());
    root.usageMessage()
        .customSynopsis("nightjar COMMAND INPUT... -o OUTPUT [--key value]...")
        .description("Makes dark photographs, videos and microscopy time-lapses clear.")
        .footer(
            "%nnightjar COMMAND --help lists a command's keys.",
            "Exit status: 0 done, 1 an input failed, 2 wrong usage.");
    root.addOption(flag("Show this help.", "-h", "--help").usageHelp(true).build());
    root.addOption(flag("Show a stack trace with each error.", "--debug").build());
    root.addOption(
        OptionSpec.builder("--version").versionHelp(true).description("Show the version.").build());
    Map<String, Supplier<Verb>> verbs = verbs(console);
    if (verbs.containsKey(first)) {
      // Declaring every verb's keys would take a tenth of a small file's time.
      verbs.keySet().retainAll(Set.of(first));
    }
    verbs.forEach((name, verb) -> root.addSubcommand(name, verb.get().spec()));
    return root;
  }

  private static Map<String, Supplier<Verb>> verbs(Console console) {
    Map<String, Supplier<Verb>> verbs = new LinkedHashMap<>();
    for (Definition definition : Catalog.all()) {
      verbs.put(definition.name(), () -> verb(definition, console));
    }
    verbs.put("demo", () -> new Demo(console));
    verbs.put("macro", () -> new MacroRunner(console));
    verbs.put("merge-reports", () -> new MergeReports(console));
    verbs.put("devices", () -> new DeviceList(console));
    verbs.put("install", () -> new Install(console));
    verbs.put("gui", Gui::new);
    return verbs;
  }

  private static Verb verb(Definition definition, Console console) {
    return switch (definition.name()) {
      case "measure" -> new Tabulate(definition, console);
      case "fit" -> new Fit(definition, console);
      default -> new Enhance(definition, console);
    };
  }

  private static OptionSpec.Builder flag(String description, String... names) {
    return OptionSpec.builder(names).description(description).scopeType(ScopeType.INHERIT);
  }
}
