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
  private final ProgressBar bar;
  private final Set<String> noticed = ConcurrentHashMap.newKeySet();

  Console(PrintWriter out, PrintWriter err, boolean debug) {
    this.out = out;
    this.err = err;
    this.debug = debug;
    // Java's own standard error is the launcher's filter, so only the launcher can tell.
    bar = new ProgressBar(out, Boolean.getBoolean("nightjar.terminal"), System::nanoTime);
  }

  void say(String line) {
    bar.print(out, line);
  }

  /** Reports an error, and returns the exit status that it was given. */
  int fail(String message, Throwable cause, int status) {
    tell(message);
    if (debug) {
      cause.printStackTrace(err);
    }
    return status;
  }

  /** Says each thing once, however many files it is true of. */
  @Override
  public void notice(String message) {
    if (noticed.add(message)) {
      tell(message);
    }
  }

  @Override
  public void progress(double fraction) {
    bar.reach(fraction);
  }

  @Override
  public void status(String words) {
    bar.show(words);
  }

  void hideProgress() {
    bar.hide();
  }

  /** A file's name may hold line breaks, and codes that a terminal would obey. */
  private void tell(String message) {
    bar.print(err, "nightjar: " + message.replaceAll("\\R|\\p{Cc}", " "));
  }
}
