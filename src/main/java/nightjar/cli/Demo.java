package nightjar.cli;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.List;
import nightjar.command.base.Catalog;
import nightjar.command.base.Definition;
import nightjar.compute.Job;
import nightjar.figure.ContactSheet;
import nightjar.figure.ContactSheet.Panel;
import nightjar.figure.NightStreet;
import nightjar.io.ImageFiles;

/** {@code nightjar demo}: a dark scene of Nightjar's own making, before and after. */
final class Demo extends Verb {
  private static final String OUTPUT = "nightjar-demo.png";
  private static final int WIDTH = 900;
  private static final int HEIGHT = 600;

  private final Console console;

  Demo(Console console) {
    super("Renders a dark, noisy scene, enhances it and writes a before-and-after picture.");
    this.console = console;
    declareOutput("The picture to write. Default: " + OUTPUT);
  }

  @Override
  public Integer call() {
    Path output = Path.of(output().orElse(OUTPUT));
    Definition method = Catalog.all().get(0);
    ImagePlus before = NightStreet.photograph(WIDTH, HEIGHT, new Job(0, console));
    ImagePlus after = (ImagePlus) method.defaults().command().process(before, console).result();
    List<Panel> panels =
        List.of(
            new Panel(before.getBufferedImage(), List.of("Before")),
            new Panel(after.getBufferedImage(), List.of("After: " + method.title())));
    ImageFiles.write(
        ContactSheet.of("Nightjar demo", panels, console::notice), output, console::notice);
    console.say("Wrote " + output);
    return Main.DONE;
  }
}
