package nightjar.cli;

import java.io.PrintWriter;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import nightjar.compute.Monitor;

/** Results on standard output; errors and notices on standard error, one line each. */
final class Console implements Monitor {
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean debug;
  private final Set<String> noticed = ConcurrentHashMap.newKeySet();

  Console(PrintWriter out, PrintWriter err, boolean debug) {
    this.out = out;
    this.err = err;
    this.debug = debug;
  }

  void say(String line) {
    out.println(line);
  }

  /** Reports an error, and returns the exit status that it was given. */
  int fail(String message, Throwable cause, int status) {
    err.println("nightjar: " + message.replaceAll("\\R", " "));
    if (debug) {
      cause.printStackTrace(err);
    }
    return status;
  }

  /** Says each thing once, however many files it is true of. */
  @Override
  public void notice(String message) {
    if (noticed.add(message)) {
      err.println("nightjar: " + message);
    }
  }
}
