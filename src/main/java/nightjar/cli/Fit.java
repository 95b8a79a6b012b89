package nightjar.cli;

import java.nio.file.Path;
import java.util.List;
import nightjar.command.FitNiqeModel;
import nightjar.command.base.BadSetting;
import nightjar.command.base.Definition;
import nightjar.io.Inputs;

/** {@code nightjar fit INPUT... -o MODEL.niqe}: one NIQE model from all the inputs. */
final class Fit extends Verb {
  private final Definition definition;
  private final Console console;

  Fit(Definition definition, Console console) {
    super(definition.description());
    this.definition = definition;
    this.console = console;
    arguments("INPUT", "0..*", "Good images, or folders of them.");
    option("OUTPUT", "The model to write, ending in .niqe.", "-o", "--output");
    flag("--recursive", "Take subfolders too.");
    keys(definition);
  }

  @Override
  public Integer call() {
    FitNiqeModel command = (FitNiqeModel) settings(definition).command();
    if (paths().isEmpty() && value("--input").isEmpty()) {
      throw new BadSetting("Name the good images, or a folder of them.");
    }
    List<Path> files = Inputs.expand(paths(), isOn("--recursive"));
    console.say(command.fit(files, command.job(console)).result().toString());
    return Main.DONE;
  }
}
