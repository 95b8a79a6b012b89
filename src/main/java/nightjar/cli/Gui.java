package nightjar.cli;

import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.awt.Toolkit;
import nightjar.compute.Refusal;
import nightjar.imagej.Standalone;

/** {@code nightjar gui [IMAGE...]}: ImageJ's window, with the Nightjar menu. */
final class Gui extends Verb {
  private static final String NO_DISPLAY =
      "There is no display to open ImageJ on. Run this on a desktop, or use nightjar macro.";

  Gui() {
    super("Opens ImageJ with Nightjar in its Plugins menu.");
    arguments("IMAGE", "0..*", "Images to open.");
  }

  @Override
  public Integer call() throws InterruptedException {
    if (GraphicsEnvironment.isHeadless()) {
      throw new Refusal(NO_DISPLAY);
    }
    try {
      Toolkit.getDefaultToolkit();
    } catch (AWTError | UnsatisfiedLinkError e) {
      throw new Refusal(NO_DISPLAY, e);
    }
    Standalone.openWindow(paths());
    // ImageJ ends the process when its window is closed.
    Thread.currentThread().join();
    return Main.DONE;
  }
}
