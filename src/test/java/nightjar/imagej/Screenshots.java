package nightjar.imagej;

import static nightjar.imagej.Desk.await;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dialog;
import java.awt.Graphics2D;
import java.awt.TextField;
import java.awt.Window;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import nightjar.command.base.Catalog;
import nightjar.command.base.Definition;
import nightjar.manual.Scenes;
import nightjar.testing.Commands;
import nightjar.testing.Pictures;

/** Photographs each command's dialog in a real ImageJ. scripts/make-pictures runs it. */
public final class Screenshots {
  private static final int WIDTH = 420;
  private static final int GAP = 12;

  /** What is typed into the dialogs that cannot run without it. */
  private static final Map<String, Map<String, String>> TYPED =
      Map.of(
          "refine", Map.of("enhanced", "bright"),
          "fit", Map.of("input", "/data/long exposures", "output", "/data/confocal.niqe"),
          "batch", Map.of("input", "docs/images", "output", "enhanced"),
          "open-video", Map.of("input", "/data/night.mp4"),
          "save-video", Map.of("output", "/data/bright.mp4"));

  private final Desk desk = new Desk();
  private final Path folder;

  private Screenshots(Path folder) throws Exception {
    this.folder = folder;
  }

  /** Takes the folder to write to. */
  public static void main(String[] arguments) {
    try {
      Screenshots screenshots = new Screenshots(Path.of(arguments[0]));
      screenshots.show(Commands.run("chromaticity", "", Scenes.street(WIDTH)), "bright", 600);
      for (List<Definition> entries : List.of(Catalog.all(), Catalog.tools())) {
        for (Definition entry : entries) {
          if (entry.keys().isEmpty()) {
            screenshots.log(entry);
          } else {
            screenshots.dialog(entry);
          }
        }
      }
      System.exit(0);
    } catch (Exception | AssertionError e) {
      e.printStackTrace();
      System.exit(1);
    }
  }

  private static ImagePlus scene(String command) {
    return switch (command) {
      case "denoise" -> Scenes.cells(WIDTH, 7, 12);
      case "dehaze" -> Scenes.hazy(WIDTH);
      case "hdr" -> Scenes.alternating(WIDTH);
      case "perception" -> Scenes.backLit(WIDTH);
      default -> Scenes.street(WIDTH);
    };
  }

  private ImagePlus show(ImagePlus image, String title, int top) {
    image.setTitle(title);
    image.show();
    desk.place(image.getWindow(), 20, top);
    WindowManager.setCurrentWindow(image.getWindow());
    return image;
  }

  private void dialog(Definition entry) throws IOException {
    ImagePlus image = show(scene(entry.name()), "scene", 150);
    ImageProcessor before = settled(image.getCanvas());
    Dialog dialog = desk.open(entry.label());
    TYPED
        .getOrDefault(entry.name(), Map.of())
        .forEach(
            (key, text) ->
                Desk.find(dialog, TextField.class, field -> field.getName().equals(key))
                    .setText(text));
    if (entry.enhances()) {
      await("the preview", () -> Pictures.psnr(before, settled(image.getCanvas())) < 35);
      write(entry.name() + "-dialog.jpg", image.getWindow(), dialog);
    } else {
      write(entry.name() + "-dialog.png", dialog);
    }
    if (entry.name().equals("auto")) {
      desk.click(dialog, "More options");
      write("more-options.png", dialog);
    }
    desk.click(dialog, "Cancel");
    await("the dialog to close", () -> !dialog.isShowing());
    image.close();
  }

  private void log(Definition entry) throws IOException {
    IJ.run(entry.label());
    Window log = WindowManager.getWindow("Log");
    log.setSize(900, 400);
    desk.place(log, 480, 150);
    log.toFront();
    write(entry.name() + "-dialog.png", log);
  }

  /** A window once it has stopped changing, but for a blinking caret. */
  private ImageProcessor settled(Component window) {
    ImageProcessor last = new ColorProcessor(desk.look(window));
    while (true) {
      IJ.wait(400);
      ImageProcessor now = new ColorProcessor(desk.look(window));
      if (now.getPixelCount() == last.getPixelCount() && Pictures.psnr(last, now) > 35) {
        return now;
      }
      last = now;
    }
  }

  /** The windows side by side, on white. */
  private void write(String name, Window... windows) throws IOException {
    List<ImageProcessor> parts = List.of(windows).stream().map(this::settled).toList();
    BufferedImage picture =
        new BufferedImage(
            parts.stream().mapToInt(part -> part.getWidth() + GAP).sum() - GAP,
            parts.stream().mapToInt(ImageProcessor::getHeight).max().orElseThrow(),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = picture.createGraphics();
    pen.setBackground(Color.WHITE);
    pen.clearRect(0, 0, picture.getWidth(), picture.getHeight());
    int left = 0;
    for (ImageProcessor part : parts) {
      pen.drawImage(part.getBufferedImage(), left, 0, null);
      left += part.getWidth() + GAP;
    }
    ImageIO.write(picture, name.substring(name.indexOf('.') + 1), folder.resolve(name).toFile());
  }
}
