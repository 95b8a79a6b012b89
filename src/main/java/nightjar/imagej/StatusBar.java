package nightjar.imagej;

import ij.IJ;
import nightjar.compute.Monitor;

/** A run as ImageJ shows it: the progress bar, the status line and the Esc key. */
final class StatusBar implements Monitor, AutoCloseable {
  private static final int STEPS = 1000;

  private final String title;

  /** ImageJ forgets the key whenever anything else starts. */
  private volatile boolean stopped;

  StatusBar(String title) {
    this.title = title;
    // A macro forgets old presses when it starts, and one since then is meant for this run.
    if (!Caller.isMacro()) {
      IJ.resetEscape();
    }
    IJ.showStatus(title + "... (Esc stops it)");
  }

  @Override
  public void progress(double fraction) {
    IJ.showProgress(Math.min(fraction, 1 - 1.0 / STEPS));
  }

  @Override
  public boolean cancelled() {
    if (IJ.escapePressed()) {
      stopped = true;
    }
    return stopped;
  }

  @Override
  public void notice(String message) {
    Messages.notice(title, message);
  }

  /** With the mark, ImageJ shows it in a macro's batch mode too. */
  @Override
  public void status(String words) {
    IJ.showStatus("!" + title + ": " + words + " (Esc stops it)");
  }

  @Override
  public void close() {
    IJ.showProgress(1.0);
    // After a marked text, ImageJ would ignore every plain one.
    IJ.protectStatusBar(false);
    IJ.showStatus("");
  }
}
