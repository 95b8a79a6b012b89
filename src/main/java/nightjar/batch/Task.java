package nightjar.batch;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import nightjar.command.base.BadSetting;
import nightjar.command.base.NightjarCommand;
import nightjar.command.base.Outcome;
import nightjar.command.base.Settings;
import nightjar.compute.Job;
import nightjar.compute.Memory;
import nightjar.compute.Monitor;
import nightjar.compute.Refusal;
import nightjar.compute.Stopping;
import nightjar.image.Shape;
import nightjar.io.ImageFiles;
import nightjar.io.disk.Format;
import nightjar.io.disk.Leftovers;
import nightjar.io.sequence.NumberedFrames;
import nightjar.io.video.VideoFiles;

/**
 * A file or a folder of frames, and the file that its result goes to. A {@link Refusal} names what
 * it is about.
 */
public record Task(Path input, Path output) {
  /** Opens, enhances and saves, outside any batch: the output is replaced, and has no report. */
  public void runAlone(Recipe recipe, Monitor monitor) {
    NamedFiles.requireSpared(recipe.settings(), List.of(input), List.of(output));
    if (Files.isDirectory(input)) {
      Plan.requireApart(NumberedFrames.files(input), List.of(output));
      if (!isVideo(output) && Plan.real(folder()).equals(Plan.real(input))) {
        throw new BadSetting(output + " would be taken for a frame. Write it to another folder.");
      }
    }
    Leftovers.clear(folder());
    try (Room.Place place = Room.ofHeap().enter()) {
      Stopping.during(new Job(1, monitor), () -> run(recipe, place, Progress.ofOne(monitor)));
    }
  }

  /** Opens a file and measures it. The rows name it by its path, as it was given. */
  public static ResultsTable measure(Path input, Settings settings, Monitor monitor) {
    NightjarCommand command = settings.command();
    try {
      ImagePlus image = ImageFiles.read(input, command::workingBytes);
      try {
        image.setTitle(input.toString());
        return (ResultsTable) about(input, () -> command.process(image, monitor)).result();
      } finally {
        ImageFiles.close(image);
      }
    } catch (OutOfMemoryError e) {
      throw exhausted(input, e);
    }
  }

  /** The folder of the output. */
  Path folder() {
    Path parent = output.getParent();
    return parent == null ? Path.of("") : parent;
  }

  /** Opens, enhances and saves, and returns the processing record. */
  String run(Recipe recipe, Room.Place place, Monitor monitor) {
    NightjarCommand command = recipe.settings().command();
    if (isVideo(input) || isVideo(output)) {
      // A codec has threads of its own, and keeps its frames outside the heap.
      place.reserveAll();
    }
    if (Files.isDirectory(input)) {
      NumberedFrames.gap(input).ifPresent(monitor::notice);
    }
    try {
      ImagePlus image = open(recipe.fps(), command, place);
      try {
        Shape plane = new Shape(image.getWidth(), image.getHeight(), image.isRGB() ? 3 : 1);
        place.reserve(bytes(command, plane, image.getStackSize()));
        if (isVideo(output)) {
          return about(input, () -> command.stream(image, output, monitor)).record();
        }
        if (recipe.settings().definition().enhances()) {
          ImageFiles.requireWritable(image, output);
        }
        return save(
            place.compute(() -> about(input, () -> command.process(image, monitor))), monitor);
      } finally {
        ImageFiles.close(image);
      }
    } catch (OutOfMemoryError e) {
      throw exhausted(input, e);
    }
  }

  private ImagePlus open(double fps, NightjarCommand command, Room.Place place) {
    if (Files.isDirectory(input)) {
      return NumberedFrames.open(input, fps);
    }
    ImagePlus image =
        ImageFiles.read(
            input,
            frame -> {
              place.reserve(bytes(command, frame, 1));
              return command.workingBytes(frame);
            });
    if (fps > 0 && !isVideo(input)) {
      VideoFiles.retime(image, fps);
    }
    return image;
  }

  private static boolean isVideo(Path file) {
    return Format.of(file).filter(Format::isVideo).isPresent();
  }

  private String save(Outcome outcome, Monitor monitor) {
    ImagePlus result = (ImagePlus) outcome.result();
    try {
      ImageFiles.write(result, output, monitor::notice);
      return outcome.record();
    } finally {
      ImageFiles.close(result);
    }
  }

  /** At most what an image, its result and the work between them take. */
  private static long bytes(NightjarCommand command, Shape frame, int frames) {
    return 2L * frames * frame.bytes() + command.workingBytes(frame);
  }

  private static Outcome about(Path input, Supplier<Outcome> work) {
    try {
      return work.get();
    } catch (Refusal e) {
      String message = String.valueOf(e.getMessage());
      throw message.startsWith("Cannot ") && message.contains(input.toString())
          ? e
          : new Refusal(input + ": " + message, e);
    }
  }

  private static Refusal exhausted(Path input, OutOfMemoryError e) {
    return new Refusal(input + ": " + Memory.exhausted().getMessage(), e);
  }
}
