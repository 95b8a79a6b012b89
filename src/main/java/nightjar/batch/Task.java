package nightjar.batch;

import ij.ImagePlus;
import ij.measure.ResultsTable;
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
      if (settings.definition().enhances()) {
        ImageFiles.requireWritable(image, output);
      }
      ImageFiles.write(
          (ImagePlus) process(input, command, image, monitor), output, monitor::notice);
    } catch (OutOfMemoryError e) {
      throw new Refusal(input + ": " + Memory.exhausted().getMessage(), e);
    }
  }

  /** Opens a file and measures it. The rows name it by its path, as it was given. */
  public static ResultsTable measure(Path input, Settings settings, Monitor monitor) {
    NightjarCommand command = settings.command();
    try {
      ImagePlus image = ImageFiles.read(input, command::workingBytes);
      image.setTitle(input.toString());
      return (ResultsTable) process(input, command, image, monitor);
    } catch (OutOfMemoryError e) {
      throw new Refusal(input + ": " + Memory.exhausted().getMessage(), e);
    }
  }

  private static Object process(
      Path input, NightjarCommand command, ImagePlus image, Monitor monitor) {
    try {
      return command.process(image, monitor).result();
    } catch (Refusal e) {
      throw new Refusal(input + ": " + e.getMessage(), e);
    }
  }
}
