package nightjar.cli;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import nightjar.batch.Plan;
import nightjar.batch.Task;
import nightjar.command.base.BadSetting;
import nightjar.command.base.Definition;
import nightjar.command.base.Settings;
import nightjar.compute.Refusal;
import nightjar.io.Format;
import nightjar.io.Inputs;
import picocli.CommandLine.Model.OptionSpec;

/** {@code nightjar NAME INPUT... -o OUTPUT}: a command over files and folders. */
final class Enhance extends Verb {
  private final Definition definition;
  private final Console console;

  Enhance(Definition definition, Console console) {
    super(definition.description());
    this.definition = definition;
    this.console = console;
    arguments("INPUT", "1..*", "Image files, or folders of them.");
    option("OUTPUT", "The result's file, or the folder for several. Required.", "-o", "--output");
    option(
        "FORMAT",
        "The results' format in a folder: " + Format.NAMES + ". Default: the input's",
        "--format");
    spec()
        .addOption(
            OptionSpec.builder("--overwrite")
                .description("Replace results already in the output folder.")
                .build());
    keys(definition);
  }

  @Override
  public Integer call() {
    Settings settings = settings(definition);
    String output =
        value("--output")
            .orElseThrow(() -> new BadSetting("Say where the result goes, with -o OUTPUT."));
    boolean toFolder = namesFolder(output);
    boolean overwrite =
        !toFolder || Boolean.TRUE.equals(spec().findOption("--overwrite").getValue());
    int status = Main.DONE;
    List<Task> tasks = toFolder ? intoFolder(Path.of(output)) : toFile(Path.of(output));
    tasks.forEach(task -> Plan.requireSpared(settings, task.output()));
    for (Task task : tasks) {
      try {
        if (!overwrite && Files.exists(task.output())) {
          throw new Refusal(task.output() + " is there already. Add --overwrite to replace it.");
        }
        task.run(settings, console);
      } catch (Refusal e) {
        status = console.fail(String.valueOf(e.getMessage()), e, Main.FAILED);
      }
    }
    return status;
  }

  private boolean namesFolder(String output) {
    return paths().size() > 1
        || Files.isDirectory(paths().get(0))
        || Files.isDirectory(Path.of(output))
        || output.endsWith("/")
        || output.endsWith(File.separator)
        || (format().isPresent() && Format.of(Path.of(output)).isEmpty());
  }

  private List<Task> intoFolder(Path folder) {
    if (!Files.isDirectory(folder) && (Files.exists(folder) || Format.of(folder).isPresent())) {
      throw new BadSetting(
          "Several inputs need a folder, and " + folder + " names a file. Give -o a folder.");
    }
    return Plan.intoFolder(Inputs.expand(paths()), folder, format());
  }

  private List<Task> toFile(Path file) {
    Format named =
        Format.of(file)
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
    return Plan.toFile(paths().get(0), file);
  }

  private Optional<Format> format() {
    return value("--format")
        .map(
            name ->
                Format.named(name).orElseThrow(() -> BadSetting.of("format", Format.NAMES, name)));
  }
}
