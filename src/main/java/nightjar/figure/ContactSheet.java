package nightjar.figure;

import ij.ImagePlus;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.Consumer;
import nightjar.compute.Stopping;

/** Pictures of one size in a grid, each over its caption. */
public final class ContactSheet {
  private static final int GAP = 8;
  private static final int LINE_HEIGHT = 20;
  private static final int FONT_SIZE = 14;
  private static final int LEAST_CELL_WIDTH = 340;
  private static final int MOST_IN_ONE_ROW = 3;
  private static final Color BACKGROUND = new Color(0x20, 0x20, 0x20);

  private ContactSheet() {}

  /** A picture and its caption, whose first line is set in bold. */
  public record Panel(BufferedImage picture, List<String> caption) {}

  /** An image as ImageJ shows it, averaged down if a side is longer than {@code longest}. */
  public static BufferedImage picture(ImagePlus image, int longest) {
    ImageProcessor shown = new ColorProcessor(image.getImage());
    double scale = (double) longest / Math.max(image.getWidth(), image.getHeight());
    Stopping.check();
    if (scale < 1) {
      shown.setInterpolationMethod(ImageProcessor.BILINEAR);
      shown =
          shown.resize(
              (int) Math.max(1, Math.round(scale * image.getWidth())),
              (int) Math.max(1, Math.round(scale * image.getHeight())),
              true);
    }
    return shown.getBufferedImage();
  }

  /** The sheet, as an RGB image. */
  public static ImagePlus of(String title, List<Panel> panels, Consumer<String> notices) {
    int count = panels.size();
    int columns = count <= MOST_IN_ONE_ROW ? count : (int) Math.ceil(Math.sqrt(count));
    int rows = (count + columns - 1) / columns;
    BufferedImage first = panels.get(0).picture();
    int lines = panels.stream().mapToInt(panel -> panel.caption().size()).max().orElse(0);
    int cellWidth = Math.max(LEAST_CELL_WIDTH, first.getWidth()) + GAP;
    int cellHeight = first.getHeight() + lines * LINE_HEIGHT + 2 * GAP;
    BufferedImage sheet =
        new BufferedImage(
            columns * cellWidth + GAP, rows * cellHeight + GAP, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = sheet.createGraphics();
    pen.setColor(BACKGROUND);
    pen.fillRect(0, 0, sheet.getWidth(), sheet.getHeight());
    pen.setColor(Color.WHITE);
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    for (int i = 0; i < count; i++) {
      int x = GAP + i % columns * cellWidth;
      int y = GAP + i / columns * cellHeight;
      pen.setClip(x, y, cellWidth - GAP, cellHeight);
      pen.drawImage(panels.get(i).picture(), x, y, null);
      write(panels.get(i).caption(), pen, x, y + first.getHeight(), notices);
    }
    pen.dispose();
    return new ImagePlus(title, new ColorProcessor(sheet));
  }

  private static void write(
      List<String> caption, Graphics2D pen, int x, int top, Consumer<String> notices) {
    try {
      for (int line = 0; line < caption.size(); line++) {
        pen.setFont(new Font(Font.SANS_SERIF, line == 0 ? Font.BOLD : Font.PLAIN, FONT_SIZE));
        pen.drawString(caption.get(line), x, top + (line + 1) * LINE_HEIGHT);
      }
    } catch (RuntimeException | LinkageError | InternalError e) {
      // Which of these a Java without fonts throws depends on what is missing.
      notices.accept("Java finds no font, so the picture has no captions. Install fontconfig.");
    }
  }
}
