package nightjar.cli;

import ij.measure.ResultsTable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import nightjar.batch.NamedFiles;
import nightjar.batch.Partners;
import nightjar.batch.Recipe;
import nightjar.batch.Task;
import nightjar.command.base.BadSetting;
import nightjar.command.base.Definition;
import nightjar.command.base.Settings;
import nightjar.compute.Refusal;
import nightjar.io.NiqeFiles;
import nightjar.io.Tables;
import nightjar.io.disk.Format;
import nightjar.io.disk.WholeFile;

/** {@code nightjar measure INPUT...}: one CSV table for all the inputs. */
final class Tabulate extends CommandVerb {
  Tabulate(Definition definition, Console console) {
    super(definition, console);
    arguments("INPUT", "1..*", "Image files, or folders of them.");
    declareOutput("The CSV file to write. Default: standard output");
    flag("--recursive", "Take subfolders too.");
    declareKeys();
  }

  @Override
  public Integer call() {
    Settings settings = settings();
    List<Path> inputs = inputFiles();
    Optional<Path> output = output().map(name -> checked(name, inputs, settings));
    // A wrong model is one error, not one for each input.
    NiqeFiles.read(settings.get("model"));
    List<String> kept = new ArrayList<>();
    Consumer<String> lines = output.isPresent() ? kept::add : console::say;
    int status = Main.DONE;
    boolean headed = false;
    Partners partners = new Partners();
    for (Path input : inputs) {
      try {
        Settings paired =
            new Recipe(settings, 0).paired(input, subfolder(input), partners).settings();
        ResultsTable table = Task.measure(input, paired, console);
        if (!headed) {
          lines.accept(Tables.heading(table));
          headed = true;
        }
        Tables.lines(table).forEach(lines);
      } catch (Refusal e) {
        status = console.fail(String.valueOf(e.getMessage()), e, Main.FAILED);
      }
    }
    if (output.isPresent() && headed) {
      byte[] text = (String.join("\n", kept) + "\n").getBytes(StandardCharsets.UTF_8);
      WholeFile.write(output.get(), out -> out.write(text));
    }
    return status;
  }

  /** Where an input is within the folder that was named for it. */
  private Path subfolder(Path input) {
    return paths().stream()
        .filter(input::startsWith)
        .findFirst()
        .map(named -> named.relativize(input).resolveSibling(""))
        .orElse(Path.of(""));
  }

  private static Path checked(String name, List<Path> inputs, Settings settings) {
    Path output = Path.of(name);
    if (Format.of(output).isPresent() || Files.isDirectory(output) || name.endsWith("/")) {
      throw new BadSetting("The scores go into one CSV file. Give -o a name such as scores.csv.");
    }
    NamedFiles.requireSpared(settings, inputs, List.of(output));
    return output;
  }
}
