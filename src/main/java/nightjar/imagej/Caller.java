package nightjar.imagej;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Who started the command on this thread. ImageJ's own answers are for the whole program, and so
 * are wrong while something else is running.
 */
final class Caller {
  private Caller() {}

  static boolean isMacro() {
    return hasCall(call -> call.getClassName().equals(Interpreter.class.getName()));
  }

  /** The value of a variable of the calling macro. */
  static Optional<String> variable(String name) {
    return Optional.ofNullable(Interpreter.getInstance())
        .filter(macro -> isMacro())
        .map(macro -> macro.getVariableAsString(name));
  }

  /**
   * Stops a macro or a script. A macro goes on after an exception, so its interpreter is told too.
   * A command from the menu tells nobody, since that would stop whichever macro is running.
   */
  static void stop() {
    Interpreter macro = Interpreter.getInstance();
    if (macro != null && isMacro()) {
      // Interpreter.abort() would wait two seconds for this very thread, then kill every macro's.
      macro.setIgnoreErrors(true);
      macro.abort("Stopped by Nightjar");
    }
    if (isMacro() || isScript()) {
      Macro.abort();
    }
  }

  private static boolean isScript() {
    return hasCall(
        call ->
            call.getClassName().equals(IJ.class.getName()) && call.getMethodName().equals("run"));
  }

  private static boolean hasCall(Predicate<StackWalker.StackFrame> wanted) {
    return StackWalker.getInstance().walk(calls -> calls.anyMatch(wanted));
  }
}
