package nightjar.imagej;

import ij.gui.NonBlockingGenericDialog;
import java.awt.Dimension;
import java.awt.event.ActionEvent;
import javax.swing.BorderFactory;
import javax.swing.JDialog;
import javax.swing.JEditorPane;
import javax.swing.JScrollPane;
import javax.swing.WindowConstants;
import nightjar.command.base.Definition;

/** A dialog whose help stays in front of it. ImageJ's own help window can open behind. */
final class HelpedDialog extends NonBlockingGenericDialog {
  private static final long serialVersionUID = 1L;
  private static final int HELP_BUTTON = 3;
  private static final Dimension HELP_SIZE = new Dimension(580, 480);

  private final String page;

  HelpedDialog(Definition definition) {
    super(definition.title());
    page = Help.html(definition);
    addHelp(page);
  }

  @Override
  public synchronized void actionPerformed(ActionEvent event) {
    if (event.getSource().equals(getButtons()[HELP_BUTTON])) {
      openHelp();
    } else {
      super.actionPerformed(event);
    }
  }

  private void openHelp() {
    JEditorPane text = new JEditorPane("text/html", page);
    text.putClientProperty(JEditorPane.HONOR_DISPLAY_PROPERTIES, true);
    text.setFont(getFont());
    text.setEditable(false);
    text.setBorder(BorderFactory.createEmptyBorder(0, 12, 12, 12));
    text.setCaretPosition(0);
    JDialog help = new JDialog(this, "Help: " + getTitle());
    help.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
    help.add(new JScrollPane(text));
    help.setSize(HELP_SIZE);
    help.setLocation(Math.max(0, getX() - HELP_SIZE.width), getY());
    help.setVisible(true);
  }
}
