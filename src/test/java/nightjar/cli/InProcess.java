package nightjar.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import nightjar.testing.Shell;

/** The command line without the launcher, for tests outside this package. */
public final class InProcess {
  private InProcess() {}

  public static Shell nightjar(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(arguments, new PrintWriter(out, true), new PrintWriter(err, true));
    return new Shell(status, out.toString(), err.toString());
  }
}
