package nightjar.testing;

import ij.ImagePlus;
import java.util.Optional;
import nightjar.command.base.Catalog;
import nightjar.command.base.MacroOptions;
import nightjar.command.base.Settings;
import nightjar.compute.Monitor;

/** Runs commands in this process, with a macro's options. */
public final class Commands {
  private Commands() {}

  public static Settings settings(String name, String options) {
    return MacroOptions.parse(Catalog.find(name), options, variable -> Optional.empty());
  }

  public static ImagePlus run(String name, String options, ImagePlus image) {
    return run(name, options, image, Monitor.SILENT);
  }

  public static ImagePlus run(String name, String options, ImagePlus image, Monitor monitor) {
    return (ImagePlus) settings(name, options).command().process(image, monitor).result();
  }

  /**
   * Runs on one channel or on red, green and blue, given as {@code [channel][y][x]} from 0 to 1.
   */
  public static double[][][] run(String name, String options, double[][][] image) {
    int width = image[0][0].length;
    ImagePlus input =
        Pictures.stack(
            image.length,
            c -> Pictures.plane(32, width, image[c].length, (x, y) -> image[c][y][x]));
    input.setDimensions(image.length, 1, 1);
    ImagePlus result = run(name, options + " channels=color black=0 white=1", input);
    return Naive.channels(image.length, c -> Naive.like(image[c], Pictures.plane(result, c)::getf));
  }
}
