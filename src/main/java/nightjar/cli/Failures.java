package nightjar.cli;

import java.util.List;
import java.util.concurrent.CancellationException;
import nightjar.command.base.BadSetting;
import nightjar.compute.Memory;
import nightjar.compute.Refusal;
import nightjar.imagej.boot.MissingJar;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ends a command line early into one line and an exit status. */
final class Failures {
  private Failures() {}

  static int report(Throwable e, Console console) {
    if (e instanceof CancellationException) {
      // Only a signal stops a run here, and that sets the status.
      return Main.FAILED;
    }
    boolean usage = e instanceof ParameterException || e instanceof BadSetting;
    return console.fail(words(e), e, usage ? Main.WRONG_USAGE : Main.FAILED);
  }

  private static String words(Throwable e) {
    if (e instanceof ParameterException wrong) {
      return usage(wrong);
    }
    if (e instanceof NoClassDefFoundError missing) {
      return MissingJar.explain(missing);
    }
    if (e instanceof OutOfMemoryError) {
      return words(Memory.exhausted());
    }
    return e instanceof BadSetting || e instanceof Refusal
        ? String.valueOf(e.getMessage())
        : "Something unforeseen went wrong (" + e + "). --debug shows where.";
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
}
