package nightjar.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import nightjar.command.base.BadSetting;
import nightjar.command.base.Catalog;
import nightjar.command.base.Definition;
import nightjar.compute.Memory;
import nightjar.compute.Refusal;
import nightjar.imagej.boot.MissingJar;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** What {@code scripts/nightjar} runs. */
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int WRONG_USAGE = 2;

  private Main() {}

  public static void main(String[] args) {
    if (!Arrays.asList(args).contains("gui")) {
      System.setProperty("java.awt.headless", "true");
    }
    int status =
        run(
            args,
            new PrintWriter(System.out, true, Charset.defaultCharset()),
            new PrintWriter(System.err, true, Charset.defaultCharset()));
    Optional.ofNullable(Long.getLong("nightjar.filter"))
        .flatMap(ProcessHandle::of)
        .ifPresent(Main::drain);
    System.exit(status);
  }

  /** Lets the launcher's filter pass on the last of standard error before the caller reads it. */
  private static void drain(ProcessHandle filter) {
    System.err.close();
    filter.onExit().completeOnTimeout(filter, 1, TimeUnit.SECONDS).join();
  }

  /** Runs one command line and returns its exit status. */
  static int run(String[] args, PrintWriter out, PrintWriter err) {
    Console console = new Console(out, err, Arrays.asList(args).contains("--debug"));
    CommandLine line = new CommandLine(root(console));
    line.setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setPosixClusteredShortOptionsAllowed(false);
    line.setParameterExceptionHandler((e, given) -> console.fail(usage(e), e, WRONG_USAGE));
    line.setExecutionExceptionHandler((e, command, parsed) -> report(e, console));
    try {
      return line.execute(args);
    } catch (OutOfMemoryError e) {
      return report(Memory.exhausted(), console);
    } catch (NoClassDefFoundError e) {
      return console.fail(MissingJar.explain(e), e, FAILED);
    } finally {
      console.hideProgress();
    }
  }

  private static CommandSpec root(Console console) {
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
    for (Definition definition : Catalog.all()) {
      root.addSubcommand(definition.name(), verb(definition, console).spec());
    }
    root.addSubcommand("demo", new Demo(console).spec());
    root.addSubcommand("macro", new MacroRunner(console).spec());
    root.addSubcommand("merge-reports", new MergeReports(console).spec());
    root.addSubcommand("devices", new DeviceList(console).spec());
    root.addSubcommand("install", new Install(console).spec());
    root.addSubcommand("gui", new Gui().spec());
    return root;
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

  private static String usage(ParameterException e) {
    CommandSpec command = e.getCommandLine().getCommandSpec();
    String message = String.valueOf(e.getMessage());
    if (e instanceof UnmatchedArgumentException unmatched) {
      List<String> close = unmatched.getSuggestions();
      String word = unmatched.getUnmatched().get(0);
      message =
          "There is no "
              + (unmatched.isUnknownOption()
                  ? "key "
                  : command.parent() == null ? "command " : "place for ")
              + word
              + (close.isEmpty() ? "" : "; the nearest is " + close.get(0));
    }
    return message + ". See " + command.qualifiedName() + " --help.";
  }

  private static int report(Exception e, Console console) {
    if (e instanceof CancellationException) {
      // Only a signal stops a run here, and that sets the status.
      return FAILED;
    }
    if (e instanceof BadSetting || e instanceof Refusal) {
      return console.fail(
          String.valueOf(e.getMessage()), e, e instanceof Refusal ? FAILED : WRONG_USAGE);
    }
    return console.fail(
        "Something unforeseen went wrong (" + e + "). --debug shows where.", e, FAILED);
  }
}
