package nightjar.imagej;

import ij.IJ;
import java.awt.GraphicsEnvironment;
import java.util.concurrent.atomic.AtomicInteger;

/** Errors and notices, where the user will see them and where they cannot hang a batch. */
final class Messages {
  private static final AtomicInteger ERRORS = new AtomicInteger();

  private Messages() {}

  /** Shows an error: in a box only if someone is {@code there} to close it. */
  static void error(String title, String message, boolean there) {
    ERRORS.incrementAndGet();
    if (there) {
      IJ.showMessage(title, message.replace(". ", ".\n"));
    } else {
      notice(title, message);
    }
  }

  /** Writes to the Log window, or without one to standard error. */
  static void notice(String title, String message) {
    if (GraphicsEnvironment.isHeadless() || IJ.getInstance() == null) {
      System.err.println(title + ": " + message);
    } else {
      IJ.log(title + ": " + message);
    }
  }

  /** How many errors there have been: ImageJ itself keeps no trace of them. */
  static int errors() {
    return ERRORS.get();
  }
}
