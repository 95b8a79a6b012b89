package nightjar.command;

import ij.ImagePlus;
import java.util.List;
import nightjar.command.base.EnhancingCommand;
import nightjar.command.base.NightjarCommand;
import nightjar.compute.Monitor;
import nightjar.testing.Commands;

/**
 * A command, with options, that runs the suite of hard cases: the tests with Cases in their names.
 */
public record Contestant(String name, String options) {
  /** A new command joins with a line here. */
  static final List<Contestant> ALL =
      List.of(
          new Contestant("auto", ""),
          new Contestant("auto", "denoise=0 local=false"),
          new Contestant("chromaticity", "mode=multi"),
          new Contestant("chromaticity", "mode=single"),
          new Contestant("denoise", "filter=transform"),
          new Contestant("denoise", "filter=patch"),
          new Contestant("fusion", "denoise=transform"),
          new Contestant("fusion", "denoise=patch"),
          new Contestant("fusion", "denoise=none"),
          new Contestant("dehaze", ""),
          new Contestant("hdr", ""),
          new Contestant("chromaticity", "preset=detector"),
          new Contestant("gamma", ""),
          new Contestant("gamma", "refine=true"),
          new Contestant("perception", ""),
          new Contestant("refine", "enhanced=enhanced.tif"),
          new Contestant("refine", "enhanced=enhanced.tif shading=pixel"));

  ImagePlus run(ImagePlus image) {
    return run(image, "");
  }

  ImagePlus run(ImagePlus image, String more) {
    return run(image, more, Monitor.SILENT);
  }

  ImagePlus run(ImagePlus image, String more, Monitor monitor) {
    NightjarCommand command = Commands.settings(name, options + " " + more).command();
    if (name.equals("refine")) {
      command.attach(Commands.run("gamma", more.contains("white") ? more : "", image));
    }
    return (ImagePlus) command.process(image, monitor).result();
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
