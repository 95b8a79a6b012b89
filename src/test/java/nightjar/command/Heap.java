package nightjar.command;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import nightjar.batch.Recipe;
import nightjar.batch.Task;
import nightjar.command.base.MacroOptions;
import nightjar.compute.Monitor;
import nightjar.testing.Commands;

/**
 * A Java with a given heap that enhances files, so that it need start only once for all commands.
 */
final class Heap implements AutoCloseable {
  static final String DONE = "done";

  private final Process process;

  Heap(String size) throws IOException {
    process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + size,
                "--add-modules=jdk.incubator.vector",
                "-Djava.awt.headless=true",
                "-cp",
                System.getProperty("java.class.path"),
                Heap.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
  }

  /**
   * Runs as the shell would, and returns {@link #DONE} or the refusal. The input is its own
   * partner.
   */
  String run(Contestant command, Path input, Path output) throws IOException {
    process
        .outputWriter()
        .write(Contestant.ALL.indexOf(command) + "\t" + input + "\t" + output + "\n");
    process.outputWriter().flush();
    return String.valueOf(process.inputReader().readLine());
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }

  public static void main(String[] arguments) {
    new BufferedReader(new InputStreamReader(System.in, Charset.defaultCharset()))
        .lines()
        .map(Heap::serve)
        .forEach(System.out::println);
  }

  private static String serve(String request) {
    String[] words = request.split("\t", -1);
    Contestant command = Contestant.ALL.get(Integer.parseInt(words[0]));
    String options = command.options().replace("enhanced.tif", MacroOptions.quoted(words[1]));
    try {
      new Task(Path.of(words[1]), Path.of(words[2]))
          .runAlone(new Recipe(Commands.settings(command.name(), options), 0), Monitor.SILENT);
      return DONE;
    } catch (RuntimeException e) {
      return e.toString();
    }
  }
}
