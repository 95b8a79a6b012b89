package nightjar.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.BufferedReader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import nightjar.cli.InProcess;
import nightjar.testing.Screen;
import nightjar.testing.Shell;

/** Runs an example in bash, where {@code scripts/nightjar} calls back into this warm process. */
final class ShellExample {
  /** A call goes out as one line of words between tabs, and its status comes back. */
  private static final String PRELUDE =
      """
      set -eo pipefail
      exec 3>&1 4<&0 >&2 </dev/null
      scripts/nightjar() { local IFS=$'\\t' status; echo "$*" >&3; read -r status <&4; return "$status"; }
      nightjar() { scripts/nightjar "$@"; }
      """;

  private static final int PATIENCE_MILLIS = 60_000;

  /** The list of devices takes seconds, and is the same on every page. */
  private static final Map<List<String>, Shell> LISTED = new HashMap<>();

  private ShellExample() {}

  static void run(String code, Path project, Path spare) throws Exception {
    Path log = spare.resolve("bash.log");
    Process bash =
        new ProcessBuilder("bash", "-c", PRELUDE + code).redirectError(log.toFile()).start();
    StringBuilder told = new StringBuilder();
    try (BufferedReader calls = bash.inputReader(UTF_8);
        Writer answers = bash.outputWriter(UTF_8)) {
      for (String call = calls.readLine(); call != null; call = calls.readLine()) {
        List<String> words = List.of(call.split("\t"));
        Shell done =
            switch (words.get(0)) {
              case "gui" -> openWindow(launcher(words, project), spare);
              // It copies the jars that its process runs on.
              case "install" ->
                  Shell.run(
                      Path.of("."), Map.of("JAVA_OPTS", Shell.BRIEF), launcher(words, project));
              case "devices" -> LISTED.computeIfAbsent(words, ShellExample::call);
              default -> call(words);
            };
        told.append(done.err());
        answers.write(done.status() + "\n");
        answers.flush();
      }
      int status = bash.waitFor();
      assertEquals(told + Files.readString(log), 0, status);
    } finally {
      bash.destroy();
    }
  }

  private static Shell call(List<String> words) {
    Shell done = InProcess.nightjar(words.toArray(String[]::new));
    if (done.status() == 0 && words.contains("-o")) {
      String output = words.get(words.indexOf("-o") + 1);
      assertTrue(output + " was not written", Files.exists(Path.of(output)));
    }
    return done;
  }

  private static List<String> launcher(List<String> words, Path project) {
    List<String> command = new ArrayList<>(words);
    command.add(0, project.resolve("scripts/nightjar").toString());
    return command;
  }

  /** This process is headless, so the window takes the real launcher. */
  private static Shell openWindow(List<String> command, Path spare) throws Exception {
    try (Screen screen = new Screen(spare)) {
      ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
      builder.environment().put("DISPLAY", screen.display());
      builder.environment().put("JAVA_OPTS", Shell.BRIEF + " -Duser.home=" + spare);
      Process gui = builder.start();
      try {
        for (int waited = 0; !screen.showsAWindow(); waited += 200) {
          assertTrue("ImageJ shows no window", gui.isAlive() && waited < PATIENCE_MILLIS);
          Thread.sleep(200);
        }
        return new Shell(0, "", "");
      } finally {
        gui.destroyForcibly().waitFor();
      }
    }
  }
}
