package nightjar.command;

import ij.ImagePlus;
import java.util.List;
import nightjar.command.base.EnhancingCommand;
import nightjar.compute.Monitor;
import nightjar.testing.Commands;

/**
 * A command, with options, that runs the suite of hard cases: CasesTest, SeriesCasesTest, CasesIT.
 */
public record Contestant(String name, String options) {
  /** A new command joins with a line here. */
  static final List<Contestant> ALL =
      List.of(
          new Contestant("chromaticity", "mode=multi"),
          new Contestant("chromaticity", "mode=single"),
          new Contestant("denoise", "filter=transform"),
          new Contestant("denoise", "filter=patch"),
          new Contestant("chromaticity", "preset=detector"));

  ImagePlus run(ImagePlus image) {
    return run(image, "");
  }

  ImagePlus run(ImagePlus image, String more) {
    return run(image, more, Monitor.SILENT);
  }

  ImagePlus run(ImagePlus image, String more, Monitor monitor) {
    return Commands.run(name, options + " " + more, image, monitor);
  }

  /** Whether results are in the input's units, and so do not fill their type's range. */
  boolean keepsUnits() {
    return ((EnhancingCommand) Commands.settings(name, options).command())
        .enhancement()
        .method()
        .keepsUnits();
  }

  @Override
  public String toString() {
    return (name + " " + options).strip();
  }
}
