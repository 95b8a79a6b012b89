package nightjar.cli;

import ij.measure.ResultsTable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import nightjar.batch.Plan;
import nightjar.batch.Task;
import nightjar.command.base.BadSetting;
import nightjar.command.base.Definition;
import nightjar.command.base.Settings;
import nightjar.compute.Refusal;
import nightjar.io.Format;
import nightjar.io.Inputs;
import nightjar.io.NiqeFiles;
import nightjar.io.Tables;
import nightjar.io.WholeFile;

/** {@code nightjar measure INPUT...}: one CSV table for all the inputs. */
final class Tabulate extends Verb {
  private final Definition definition;
  private final Console console;

  Tabulate(Definition definition, Console console) {
    super(definition.description());
    this.definition = definition;
    this.console = console;
    arguments("INPUT", "1..*", "Image files, or folders of them.");
    option("OUTPUT", "The CSV file to write. Default: standard output", "-o", "--output");
    keys(definition);
  }

  @Override
  public Integer call() {
    Settings settings = settings(definition);
    List<Path> inputs = Inputs.expand(paths());
    Optional<Path> output = value("--output").map(name -> checked(name, inputs, settings));
    // A wrong model is one error, not one for each input.
    NiqeFiles.read(settings.get("model"));
    List<String> kept = new ArrayList<>();
    Consumer<String> lines = output.isPresent() ? kept::add : console::say;
    int status = Main.DONE;
    boolean headed = false;
    for (Path input : inputs) {
      try {
        ResultsTable table = Task.measure(input, settings, console);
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

  private static Path checked(String name, List<Path> inputs, Settings settings) {
    Path output = Path.of(name);
    if (Format.of(output).isPresent() || Files.isDirectory(output) || name.endsWith("/")) {
      throw new BadSetting("The scores go into one CSV file. Give -o a name such as scores.csv.");
    }
    inputs.forEach(input -> Plan.toFile(input, output));
    Plan.requireSpared(settings, output);
    return output;
  }
}
