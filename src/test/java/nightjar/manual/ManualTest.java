package nightjar.manual;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import nightjar.command.base.Catalog;
import nightjar.command.base.Definition;
import nightjar.command.base.Key;
import nightjar.testing.Manual;
import nightjar.testing.Manual.Example;
import org.junit.Test;

/** The manual against the code, and against itself. ExamplesIT runs its examples. */
public class ManualTest {
  private static final Set<String> NOT_EXAMPLES = Set.of("text", "toml", "xml");
  private static final Path README = Path.of("README.md");

  private static List<Definition> menu() {
    return Stream.concat(Catalog.all().stream(), Catalog.tools().stream()).toList();
  }

  private static String page(Definition entry) throws IOException {
    return Files.readString(Path.of("docs", "commands", entry.name() + ".md"));
  }

  @Test
  public void everyMenuEntryHasAPageWithItsNamesAndAScreenshot() throws IOException {
    for (Definition entry : menu()) {
      List<String> wanted =
          new ArrayList<>(
              List.of(
                  "# " + entry.title() + "\n",
                  "| Menu | *Plugins > Nightjar > " + entry.label() + "* |",
                  "| Macro | `run(\"" + entry.label() + "\"",
                  "(../images/" + entry.name() + "-dialog."));
      if (!entry.isTool()) {
        wanted.add("| Shell | `scripts/nightjar " + entry.name() + " ");
        wanted.add("`" + entry.type().getName() + "`");
      }
      for (String words : wanted) {
        assertTrue(entry.name() + ".md lacks " + words, page(entry).contains(words));
      }
    }
  }

  @Test
  public void keyTablesHaveEveryKeyAsTheCodeDeclaresItAndNoOther() throws IOException {
    List<String> common = rows(Files.readString(Path.of("docs", "images-and-keys.md")));
    assertTrue(common.toString(), declared(Catalog.find("auto")).containsAll(common));
    for (Definition entry : menu()) {
      List<String> own = declared(entry);
      own.removeAll(common);
      assertEquals(entry.name(), Set.copyOf(own), Set.copyOf(rows(page(entry))));
    }
  }

  /** The first three cells of each row in a page's table of keys. */
  private static List<String> rows(String page) {
    return page.lines()
        .dropWhile(line -> !line.startsWith("| key | default | takes |"))
        .takeWhile(line -> line.startsWith("|"))
        .skip(2)
        .map(line -> line.replaceFirst("^((\\|[^|]*){3}\\|).*", "$1"))
        .toList();
  }

  private static List<String> declared(Definition entry) {
    List<String> rows = new ArrayList<>();
    for (Key key : entry.visibleKeys()) {
      String fallback = entry.defaults().get(key.name());
      rows.add(
          "| `%s` |%s | %s |"
              .formatted(key.name(), fallback.isEmpty() ? "" : " `" + fallback + "`", key.takes()));
    }
    return rows;
  }

  @Test
  public void everyExampleIsRunByATestOrMarkedAsUntried() throws IOException {
    for (Path page : Manual.pages()) {
      assertFalse(
          page + " has a block without a fence",
          Manual.prose(page).matches("(?s).*(~~~|```|\n\n {6,}\\S|\n\n {4}\\S).*"));
      for (Example example : Manual.examples(page)) {
        assertTrue(
            page
                + ": name a language that ExamplesIT runs, or a test that does, or follow it with *Untried...*:\n"
                + example,
            example.runner().isEmpty()
                ? example.untried()
                    || Reader.LANGUAGES.contains(example.language())
                    || NOT_EXAMPLES.contains(example.language())
                : isRun(example, page));
      }
    }
  }

  /** CI's script must hold the line itself; a test must ask for this very example. */
  private static boolean isRun(Example example, Path page) throws IOException {
    if (example.runner().equals(".ci/run")) {
      String script = Files.readString(Path.of(example.runner())).replace("mvn -B ", "mvn ");
      return script.contains("\n" + example.code().replaceAll(" *#.*", ""));
    }
    try (Stream<Path> files = Files.walk(Path.of("src", "test", "java"))) {
      Path test =
          files.filter(file -> file.endsWith(example.runner() + ".java")).findAny().orElseThrow();
      return found(
              "Manual\\.example\\(\\s*\"" + page + "\",\\s*\"([^\"]+)\"", Files.readString(test))
          .anyMatch(example.code()::contains);
    }
  }

  @Test
  public void everyLinkLeadsSomewhereAndEveryFileIsLinked() throws IOException {
    Set<Path> linked = new HashSet<>();
    for (Path page : Manual.pages()) {
      for (String link : links(page)) {
        Path target = target(page, link);
        assertTrue(page + " links to " + link, Files.exists(target));
        if (link.contains("#")) {
          assertTrue(
              page + " links to " + link, anchors(target).contains(link.replaceFirst(".*#", "")));
        }
        // A page counts only if the README's table has it.
        if (page.equals(README) || !target.toString().endsWith(".md")) {
          linked.add(target);
        }
      }
    }
    try (Stream<Path> files =
        Stream.concat(Files.walk(Path.of("docs")), Files.walk(Path.of("macros")))) {
      assertEquals(
          List.of(),
          files.filter(file -> Files.isRegularFile(file) && !linked.contains(file)).toList());
    }
  }

  private static List<String> links(Path page) throws IOException {
    return found("]\\((?!https?:)([^) ]+)\\)", Manual.prose(page)).toList();
  }

  private static Path target(Path page, String link) {
    return link.startsWith("#")
        ? page
        : page.resolveSibling(link.replaceFirst("#.*", "")).normalize();
  }

  private static List<String> anchors(Path page) throws IOException {
    return found("(?m)^#+ (.*)", Manual.prose(page))
        .map(
            heading ->
                heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private static Stream<String> found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1));
  }
}
