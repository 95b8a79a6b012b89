package nightjar.cli;

import java.nio.file.Path;
import java.util.List;
import nightjar.command.base.BadSetting;
import nightjar.command.base.Definition;
import nightjar.command.base.NightjarCommand;
import nightjar.io.Inputs;

/** {@code nightjar fit INPUT... -o MODEL.niqe}: one NIQE model from all the inputs. */
final class Fit extends CommandVerb {
  Fit(Definition definition, Console console) {
    super(definition, console);
    arguments("INPUT", "0..*", "Good images, or folders of them.");
    declareOutput("The model to write, ending in .niqe.");
    flag("--recursive", "Take subfolders too.");
    declareKeys();
  }

  @Override
  public Integer call() {
    NightjarCommand command = settings().command();
    if (paths().isEmpty() && value("--input").isEmpty()) {
      throw new BadSetting("Name the good images, or a folder of them.");
    }
    List<Path> files = inputFiles();
    console.say(command.process(new Inputs.Named(files), console).result().toString());
    return Main.DONE;
  }
}
