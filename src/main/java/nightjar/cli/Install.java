package nightjar.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import nightjar.cli.install.Installer;

/** {@code nightjar install FOLDER}: the jars that this process runs on, as a plugin. */
final class Install extends Verb {
  private final Console console;

  Install(Console console) {
    super("Installs Nightjar in your Fiji or ImageJ, in place of any earlier Nightjar.");
    this.console = console;
    arguments("FOLDER", "1", "The folder of Fiji or ImageJ, which has plugins in it.");
  }

  @Override
  public Integer call() {
    List<Path> classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(Path::of)
            .toList();
    Path home = Path.of(System.getProperty("nightjar.home", ""));
    new Installer(home, classPath).into(paths().get(0)).forEach(console::say);
    return Main.DONE;
  }
}
