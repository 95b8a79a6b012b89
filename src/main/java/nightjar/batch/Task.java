package nightjar.batch;

import ij.ImagePlus;
import java.nio.file.Path;
import nightjar.command.base.NightjarCommand;
import nightjar.command.base.Settings;
import nightjar.compute.Memory;
import nightjar.compute.Monitor;
import nightjar.compute.Refusal;
import nightjar.io.ImageFiles;

/** One input file, and the file that its result goes to. */
public record Task(Path input, Path output) {
  /** Opens, enhances and saves. A {@link Refusal} names the file that it is about. */
  public void run(Settings settings, Monitor monitor) {
    NightjarCommand command = settings.command();
    try {
      ImagePlus image = ImageFiles.read(input, command::workingBytes);
      ImageFiles.requireWritable(image, output);
      ImageFiles.write(process(command, image, monitor), output, monitor::notice);
    } catch (OutOfMemoryError e) {
      throw new Refusal(input + ": " + Memory.exhausted().getMessage(), e);
    }
  }

  private ImagePlus process(NightjarCommand command, ImagePlus image, Monitor monitor) {
    try {
      return (ImagePlus) command.process(image, monitor).result();
    } catch (Refusal e) {
      throw new Refusal(input + ": " + e.getMessage(), e);
    }
  }
}
