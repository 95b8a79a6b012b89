package nightjar.testing;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The README and the pages under docs/, and the examples on them. */
public final class Manual {
  private static final Pattern BLOCK =
      Pattern.compile(
          "(?:<!-- run by (?<runner>\\S+) -->\\s*?)?^ *```(?<language>\\w*)\\n(?<code>.*?)^ *```$"
              + "(?<untried>\\s*\\*Untried)?",
          Pattern.MULTILINE | Pattern.DOTALL);

  /** The rows at the top of a command's page. */
  private static final Pattern ROW =
      Pattern.compile("^\\| (Macro|Shell|Java) \\| `([^`]+)`", Pattern.MULTILINE);

  private static final Map<String, String> ROW_LANGUAGES =
      Map.of("Macro", "ijm", "Shell", "sh", "Java", "expression");

  private Manual() {}

  /**
   * A fenced block, or a line of code in a command's table.
   *
   * @param runner what the comment before it names as running it, or nothing
   * @param untried whether the paragraph after it says that it is
   */
  public record Example(String language, String code, String runner, boolean untried) {}

  public static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("docs"))) {
      return Stream.concat(
              Stream.of(Path.of("README.md")),
              files.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  public static List<Example> examples(Path page) throws IOException {
    String text = Files.readString(page);
    List<Example> examples = new ArrayList<>();
    for (Matcher row = ROW.matcher(text); row.find(); ) {
      examples.add(new Example(ROW_LANGUAGES.get(row.group(1)), row.group(2), "", false));
    }
    for (Matcher block = BLOCK.matcher(text); block.find(); ) {
      examples.add(
          new Example(
              block.group("language"),
              block.group("code").stripIndent(),
              Objects.requireNonNullElse(block.group("runner"), ""),
              block.group("untried") != null));
    }
    return examples;
  }

  /** The text of the one example on a page that holds these words. */
  public static String example(String page, String words) throws IOException {
    List<String> found =
        examples(Path.of(page)).stream()
            .map(Example::code)
            .filter(code -> code.contains(words))
            .toList();
    assertEquals("examples in " + page + " that hold " + words, 1, found.size());
    return found.get(0);
  }

  /** A page without its fenced blocks. */
  public static String prose(Path page) throws IOException {
    return BLOCK.matcher(Files.readString(page)).replaceAll("");
  }
}
