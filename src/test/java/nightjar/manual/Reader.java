package nightjar.manual;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import ij.IJ;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.imagej.patcher.LegacyInjector;
import nightjar.cli.InProcess;
import nightjar.testing.GroovyScript;
import nightjar.testing.Manual;
import nightjar.testing.Manual.Example;
import nightjar.testing.Shell;
import org.apache.commons.io.file.PathUtils;
import org.scijava.Context;
import org.scijava.command.CommandService;

/**
 * Tries the manual's examples as a reader would, in a process that ExamplesIT starts in an empty
 * folder. Each page begins there with fresh {@link Samples}, and {@code /data} stands for it.
 */
public final class Reader {
  /** An example in each language that must be seen to fail. */
  private static final Map<String, String> WRONG =
      Map.of(
          "sh", "scripts/nightjar gamma dark.png -o a.png --sigma 9\ntrue",
          "ijm", "run(\"Adaptive Gamma...\", \"sigma=9\");",
          "java", "nightjar.Nightjar.method(\"gamma\").with(\"sigma\", 9);",
          "expression", "Nightjar.method(\"none\")",
          "groovy", "nightjar.Nightjar.method('none')",
          "python", "raise SystemExit(1)");

  static final Set<String> LANGUAGES = WRONG.keySet();

  /** The windows that macros name, and last the current image. */
  private static final String WINDOWS =
      """
      close("*");
      open("/data/CLAHE result.tif"); rename("CLAHE result");
      open("/data/long exposure.tif");
      open("/data/dark.tif");
      """;

  private final Path here = Path.of("").toAbsolutePath();
  private final Path project;
  private final Path spare;

  private Reader(Path project, Path spare) {
    this.project = project;
    this.spare = spare;
  }

  /**
   * Takes the project's folder, a spare one and the pages, and exits with the number of failures.
   */
  public static void main(String[] arguments) throws IOException {
    // Before any class of ImageJ is loaded.
    LegacyInjector.preinit();
    Reader reader = new Reader(Path.of(arguments[0]), Path.of(arguments[1]));
    Samples.writeTo(reader.spare.resolve("samples"), reader.project);
    int failures = 0;
    for (String page : List.of(arguments).subList(2, arguments.length)) {
      failures += reader.read(page);
    }
    WRONG.forEach(
        (language, code) -> assertThrows(code, Throwable.class, () -> reader.run(language, code)));
    System.exit(Math.min(failures, 100));
  }

  private int read(String page) throws IOException {
    PathUtils.cleanDirectory(here);
    PathUtils.copyDirectory(spare.resolve("samples"), here);
    int failures = 0;
    for (Example example : Manual.examples(project.resolve(page))) {
      if (LANGUAGES.contains(example.language())
          && !example.untried()
          && example.runner().isEmpty()) {
        try {
          run(example.language(), example.code());
        } catch (Exception | AssertionError e) {
          System.out.printf(
              "%nFAILED in %s:%n%s%n%s%n",
              page, example.code(), e.getCause() == null ? e : e.getCause());
          failures++;
        }
      }
    }
    return failures;
  }

  private void run(String language, String text) throws Exception {
    String code = placed(text);
    switch (language) {
      case "sh" -> ShellExample.run(code, project, spare);
      case "ijm" -> macro(code);
      case "java" -> JavaExample.run(code, spare);
      case "expression" -> JavaExample.evaluate(code, spare);
      case "groovy" -> groovy(code);
      case "python" -> python(code);
      default -> throw new IllegalArgumentException(language);
    }
  }

  private String placed(String code) {
    return code.replace("/data/", here + "/")
        .replace("/path/to/Fiji", here + "/Fiji")
        .replace("/path/to/nightjar", project.toString());
  }

  private void macro(String code) throws IOException {
    Path file = Files.writeString(spare.resolve("example.ijm"), placed(WINDOWS) + code);
    Shell done = InProcess.nightjar("macro", file.toString());
    assertEquals(done.err(), 0, done.status());
  }

  private void groovy(String code) {
    try (Context context = new Context(CommandService.class)) {
      GroovyScript.run(
          code,
          (type, name) ->
              switch (type) {
                case "CommandService" -> context.service(CommandService.class);
                case "ImagePlus" -> IJ.openImage(here.resolve("cells.tif").toString());
                default -> throw new IllegalArgumentException("No sample of " + type);
              });
    }
  }

  private void python(String code) throws Exception {
    Shell done =
        Shell.run(
            here,
            Map.of("CLASSPATH", "/usr/share/java/org.jpype.jar"),
            List.of(ExamplesIT.PYTHON, "-c", code));
    assertEquals(done.err(), 0, done.status());
  }
}
