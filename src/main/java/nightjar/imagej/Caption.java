package nightjar.imagej;

import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.Label;

/** A dialog's first line: the image that it works on, and whether a preview is on its way. */
final class Caption extends Label {
  private static final long serialVersionUID = 1L;
  private static final int MOST_LETTERS = 32;
  private static final String BUSY = "  (computing preview...)";

  private final String words;

  Caption(String title) {
    boolean fits = title.length() <= MOST_LETTERS;
    words = "Image: " + (fits ? title : "..." + title.substring(title.length() - MOST_LETTERS));
    setText(words);
  }

  /** Any thread may call this. */
  void busy(boolean busy) {
    EventQueue.invokeLater(() -> setText(busy ? words + BUSY : words));
  }

  /** With room for the longer text, so that the dialog keeps its size. */
  @Override
  public Dimension getPreferredSize() {
    Dimension size = super.getPreferredSize();
    int longest = getFontMetrics(getFont()).stringWidth(words + BUSY + "  ");
    return new Dimension(longest, size.height);
  }
}
