package nightjar.imagej.boot;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import ij.plugin.PlugIn;
import java.awt.GraphicsEnvironment;
import java.io.IOException;

/** The class that every menu entry names. It loads the bridge with Nightjar's libraries. */
public final class Entrance implements PlugIn {
  private static final String BRIDGE = "nightjar.imagej.Bridge";

  @Override
  public void run(String argument) {
    try {
      Class<?> bridge = Class.forName(BRIDGE, true, PrivateLoader.ifInstalled());
      bridge.asSubclass(PlugIn.class).getConstructor().newInstance().run(argument);
    } catch (UnsupportedClassVersionError e) {
      refuse(
          "It needs Java 17 or later, and this ImageJ runs on Java "
              + System.getProperty("java.specification.version").replaceFirst("^1\\.", "")
              + ". Use the latest Fiji, or start ImageJ with a newer Java.");
    } catch (NoClassDefFoundError | IncompatibleClassChangeError e) {
      // ImageJ would pass over a missing class in silence.
      refuse(MissingJar.explain(e));
    } catch (IOException | ReflectiveOperationException e) {
      refuse("Its installation is damaged (" + e + "). Install Nightjar again.");
    }
  }

  /** A box would hang a macro that nobody watches. */
  private static void refuse(String message) {
    boolean inMacro = Interpreter.getInstance() != null || Macro.getOptions() != null;
    if (GraphicsEnvironment.isHeadless() || IJ.getInstance() == null) {
      System.err.println("Nightjar: " + message);
    } else if (inMacro) {
      IJ.log("Nightjar: " + message);
    } else {
      IJ.showMessage("Nightjar", message.replace(". ", ".\n"));
    }
    if (inMacro) {
      Interpreter.abort();
    }
    Macro.abort();
  }
}
