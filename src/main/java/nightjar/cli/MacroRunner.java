package nightjar.cli;

import java.io.IOException;
import java.nio.file.Path;
import net.imagej.patcher.LegacyInjector;
import nightjar.compute.Refusal;
import nightjar.imagej.Standalone;
import nightjar.io.TextFiles;
import nightjar.io.disk.WholeFile;

/** {@code nightjar macro FILE.ijm [ARG]}: a macro in a headless ImageJ that has the plugins. */
final class MacroRunner extends Verb {
  private final Console console;

  MacroRunner(Console console) {
    super("Runs an ImageJ macro, without a display, in an ImageJ that has Nightjar.");
    this.console = console;
    arguments("FILE.ijm [ARG]", "1..2", "The macro, and the text that its getArgument() returns.");
  }

  @Override
  public Integer call() {
    String macro = read(Path.of(given().get(0)));
    // Plain ImageJ cannot run() without a display. The patch must come before any of its classes.
    LegacyInjector.preinit();
    boolean finished =
        Standalone.runMacro(macro, given().size() > 1 ? given().get(1) : "", console);
    return finished ? Main.DONE : Main.FAILED;
  }

  private static String read(Path file) {
    try {
      return TextFiles.read(file);
    } catch (IOException e) {
      throw new Refusal(
          "Cannot open " + file + ": " + WholeFile.reason(e) + ". Check its name.", e);
    }
  }
}
