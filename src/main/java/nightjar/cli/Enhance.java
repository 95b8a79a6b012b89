package nightjar.cli;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import nightjar.batch.Batch;
import nightjar.batch.Plan;
import nightjar.batch.Recipe;
import nightjar.batch.Shard;
import nightjar.batch.Summary;
import nightjar.batch.Task;
import nightjar.command.base.BadSetting;
import nightjar.command.base.Definition;
import nightjar.command.base.FrameRate;
import nightjar.io.disk.Format;

/** {@code nightjar NAME INPUT... -o OUTPUT}: a command over files and folders. */
final class Enhance extends CommandVerb {
  Enhance(Definition definition, Console console) {
    super(definition, console);
    arguments(
        "INPUT",
        "1..*",
        "Images and videos, or folders of them. One folder to one tif, mp4 or mkv is a series of frames.");
    declareOutput("The result's file, or the folder for several. Required.");
    option(
        "FORMAT",
        "The results' format in a folder: " + Format.NAMES + ". Default: the input's",
        "--format");
    flag("--recursive", "Take subfolders too, and give the results the same ones.");
    flag(
        "--overwrite",
        "In a folder, replace an output that was made with other settings or from another input, or not by a batch.");
    option("i/n", "Do only part i of n, so that n computers can share a batch.", "--shard");
    option(
        "RATE",
        "Frames a second, for an input that is not a video. Default: auto, which is its own, or 25",
        "--fps");
    declareKeys();
  }

  @Override
  public Integer call() {
    Recipe recipe = new Recipe(settings(), FrameRate.parse(value("--fps").orElse("auto")));
    String output =
        output()
            .filter(name -> !name.isEmpty())
            .orElseThrow(() -> new BadSetting("Say where the result goes, with -o OUTPUT."));
    if (namesFolder(output)) {
      return intoFolder(recipe, Path.of(output));
    }
    toFile(Path.of(output)).runAlone(recipe, console);
    return Main.DONE;
  }

  private boolean namesFolder(String output) {
    return paths().size() > 1
        || (Files.isDirectory(paths().get(0)) && !holdsSeries(Path.of(output)))
        || Files.isDirectory(Path.of(output))
        || output.endsWith("/")
        || output.endsWith(File.separator)
        || (format().isPresent() && Format.of(Path.of(output)).isEmpty());
  }

  private int intoFolder(Recipe recipe, Path folder) {
    if (!Files.isDirectory(folder) && (Files.exists(folder) || Format.of(folder).isPresent())) {
      throw new BadSetting(
          "Several inputs need a folder, and " + folder + " names a file. Give -o a folder.");
    }
    Plan plan = new Plan(paths(), folder, format(), isOn("--recursive"));
    Shard shard = value("--shard").map(Shard::parse).orElse(Shard.ALL);
    Summary summary =
        new Batch(recipe, plan, shard, isOn("--overwrite"))
            .run(console, e -> console.fail(String.valueOf(e.getMessage()), e, Main.FAILED));
    console.say(summary.words());
    return summary.failed() == 0 ? Main.DONE : Main.FAILED;
  }

  private Task toFile(Path file) {
    Format named =
        Format.of(file)
            .filter(Format::isWritable)
            .orElseThrow(
                () ->
                    new BadSetting(
                        "End the output "
                            + file
                            + " in "
                            + Format.NAMES
                            + ", or in / for a folder."));
    if (format().orElse(named) != named) {
      throw new BadSetting("--format and the ending of " + file + " disagree. Leave --format out.");
    }
    if (value("--shard").isPresent() || isOn("--recursive")) {
      throw new BadSetting(
          "--shard and --recursive are for a batch. Give -o a folder, or leave them out.");
    }
    return new Task(paths().get(0), file);
  }

  private static boolean holdsSeries(Path file) {
    return Format.of(file).filter(format -> format.isTiff() || format.isVideo()).isPresent();
  }

  private Optional<Format> format() {
    return value("--format").flatMap(Plan::format);
  }
}
