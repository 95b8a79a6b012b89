package nightjar.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** What the launchers run. */
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int WRONG_USAGE = 2;

  private Main() {}

  public static void main(String[] args) {
    String verb = Arrays.stream(args).filter(word -> !word.startsWith("-")).findFirst().orElse("");
    if (!verb.equals("gui")) {
      System.setProperty("java.awt.headless", "true");
    }
    // Every value is taken as text, so picocli need not load these classes.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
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
    try {
      return Grammar.parser(args.length == 0 ? "" : args[0], console)
          .setOut(out)
          .setErr(err)
          .setParameterExceptionHandler((e, given) -> Failures.report(e, console))
          .setExecutionExceptionHandler((e, command, parsed) -> Failures.report(e, console))
          .execute(args);
    } catch (VirtualMachineError | LinkageError e) {
      return Failures.report(e, console);
    } finally {
      console.hideProgress();
    }
  }
}
