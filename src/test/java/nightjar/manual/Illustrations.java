package nightjar.manual;

import ij.IJ;
import ij.ImagePlus;
import ij.io.FileSaver;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import nightjar.figure.ContactSheet;
import nightjar.figure.ContactSheet.Panel;
import nightjar.testing.Commands;

/** Draws the sheets of docs/choosing.md. scripts/make-pictures runs it. */
public final class Illustrations {
  private static final int WIDTH = 340;

  private Illustrations() {}

  /** Takes the folder to write to. */
  public static void main(String[] arguments) {
    Path folder = Path.of(arguments[0]);
    FileSaver.setJpegQuality(70);
    String[] brightening = {"auto", "chromaticity", "gamma", "perception", "fusion"};
    sheet(folder, "dark", Scenes.street(WIDTH), brightening);
    sheet(folder, "back-lit", Scenes.backLit(WIDTH), brightening);
    sheet(
        folder,
        "cells",
        Scenes.cells(WIDTH, 7, 12),
        "auto",
        "denoise",
        "chromaticity",
        "gamma",
        "fusion");
  }

  private static void sheet(Path folder, String name, ImagePlus input, String... methods) {
    List<Panel> panels = new ArrayList<>(List.of(panel(input, "input")));
    for (String method : methods) {
      panels.add(panel(Commands.run(method, "", input), method));
    }
    IJ.saveAs(
        ContactSheet.of(name, panels, System.err::println),
        "Jpeg",
        folder.resolve("choosing-" + name + ".jpg").toString());
  }

  private static Panel panel(ImagePlus image, String caption) {
    image.setPosition(1, 1, (image.getNFrames() + 1) / 2);
    return new Panel(ContactSheet.picture(image, WIDTH), List.of(caption));
  }
}
