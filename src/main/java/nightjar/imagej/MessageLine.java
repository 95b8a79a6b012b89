package nightjar.imagej;

import java.awt.Color;
import java.awt.EventQueue;
import java.awt.GridLayout;
import java.awt.Label;
import java.awt.Panel;
import java.awt.Window;
import javax.swing.SwingUtilities;

/** The place in a dialog that says what is wrong. It takes room only while something is. */
final class MessageLine extends Panel {
  private static final long serialVersionUID = 1L;
  private static final Color RED = new Color(0xb00020);
  private static final String AT_MOST_A_LINE = "(.{1,48})(?:\\s+|$)";

  private String shown = "";

  MessageLine() {
    super(new GridLayout(0, 1));
  }

  /** Shows a message, or none if it is empty. Any thread may call this. */
  void report(String message) {
    EventQueue.invokeLater(() -> replace(message));
  }

  private void replace(String message) {
    if (message.equals(shown)) {
      return;
    }
    shown = message;
    removeAll();
    for (String line : message.replaceAll(AT_MOST_A_LINE, "$1\n").lines().toList()) {
      Label label = new Label(line);
      label.setForeground(RED);
      add(label);
    }
    Window dialog = SwingUtilities.getWindowAncestor(this);
    if (dialog != null && dialog.isVisible()) {
      dialog.pack();
    }
  }
}
