package nightjar.imagej;

import ij.IJ;
import ij.ImageJ;
import ij.Macro;
import ij.macro.Interpreter;
import java.awt.HeadlessException;
import java.io.PrintStream;
import java.net.URISyntaxException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import nightjar.compute.Monitor;
import nightjar.compute.Refusal;
import org.jspecify.annotations.Nullable;

/** An ImageJ of the launcher's own, whose plugins folder is the one that holds Nightjar's jar. */
public final class Standalone {
  private Standalone() {}

  /** Opens ImageJ's window and these images. It listens on no port for other instances. */
  public static void openWindow(List<Path> images) {
    usePluginsBesideThisJar();
    List<String> arguments = new ArrayList<>(List.of("-port0"));
    images.forEach(image -> arguments.add(image.toAbsolutePath().toString()));
    ImageJ.main(arguments.toArray(String[]::new));
  }

  /**
   * Runs a macro in an ImageJ patched for headless use, and says whether it ended without error.
   */
  public static boolean runMacro(String macro, String argument, Monitor monitor) {
    usePluginsBesideThisJar();
    int errors = Messages.errors();
    Interpreter interpreter = new Interpreter();
    String name = Thread.currentThread().getName();
    PrintStream err = System.err;
    // ImageJ's errors stop a macro only on a thread with such a name.
    Thread.currentThread().setName("nightjar-Macro$");
    System.setErr(withMacroErrorsOnOneLine(err));
    try {
      interpreter.run(macro, argument);
    } catch (HeadlessException e) {
      throw new Refusal(
          "The macro needs a window, as roiManager and waitForUser do. Run it in ImageJ: nightjar gui.",
          e);
    } catch (RuntimeException e) {
      if (!Macro.MACRO_CANCELED.equals(e.getMessage())) {
        throw e;
      }
    } finally {
      System.setErr(err);
      Thread.currentThread().setName(name);
    }
    String problem = IJ.getErrorMessage();
    if (problem != null && !interpreter.wasError()) {
      monitor.notice("The macro stopped: " + problem.replaceAll("\\s+", " "));
    }
    return problem == null && !interpreter.wasError() && Messages.errors() == errors;
  }

  private static PrintStream withMacroErrorsOnOneLine(PrintStream err) {
    return new PrintStream(err, true, Charset.defaultCharset()) {
      @Override
      public void println(@Nullable String text) {
        super.println(
            text != null && text.startsWith("Macro Error")
                ? text.replaceAll("\\s*\\n\\s*", ": ")
                : text);
      }
    };
  }

  private static void usePluginsBesideThisJar() {
    try {
      Path jar =
          Path.of(Standalone.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      System.getProperties().putIfAbsent("plugins.dir", String.valueOf(jar.getParent()));
    } catch (URISyntaxException e) {
      throw new IllegalStateException("Nightjar cannot find its own jar.", e);
    }
  }
}
