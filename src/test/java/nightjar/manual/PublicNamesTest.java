package nightjar.manual;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import nightjar.command.base.Catalog;
import nightjar.command.base.Definition;
import org.junit.Test;

/** The program against the list of what it has promised. */
public class PublicNamesTest {
  private static final Path PINNED = Path.of("src", "test", "resources", "public-names.txt");
  private static final Path CURRENT = Path.of("target", "public-names.txt");

  @Test
  public void everyPinnedNameIsKeptAndEveryPublicNameIsPinned() throws Exception {
    List<String> pinned = Files.readAllLines(PINNED);
    List<String> current = PublicNames.list();
    Stream<String> preamble = pinned.stream().takeWhile(line -> line.startsWith("#"));
    Files.write(CURRENT, Stream.concat(preamble, current.stream()).toList());

    List<String> broken = lacking(current, pinned);
    assertTrue(
        "Users' macros and programs depend on these, so put them back:\n"
            + String.join("\n", broken),
        broken.isEmpty());
    List<String> added = lacking(pinned, current);
    assertTrue(
        "These are new. To promise them for good, copy %s to %s:%n%s"
            .formatted(CURRENT, PINNED, String.join("\n", added)),
        added.isEmpty());
  }

  @Test
  public void aFurtherChoiceBreaksNothingButAnotherDefaultDoes() {
    List<String> before = List.of("menu", "  mode=a: a or b");
    List<String> wider = List.of("menu", "  mode=a: a, b or c");
    assertEquals(List.of(), lacking(wider, before));
    assertEquals(List.of("menu > mode=a: c"), lacking(before, wider));
    assertEquals(2, lacking(List.of("menu", "  mode=b: a or b"), before).size());
  }

  @Test
  public void noMethodHasAKeyThatABatchWouldTakeForItsOwn() {
    Definition batch = Catalog.entry("batch.BatchEnhance");
    for (String method : batch.key("method").choices()) {
      Catalog.find(method)
          .keys()
          .forEach(key -> assertFalse(method + " " + key.name(), batch.has(key.name())));
    }
  }

  /** The promises of {@code wanted} that {@code list} does not make. */
  private static List<String> lacking(List<String> list, List<String> wanted) {
    List<String> lacking = promises(wanted);
    lacking.removeAll(promises(list));
    return lacking;
  }

  /** Each heading, each member under its heading, and each item of a list after a colon. */
  private static List<String> promises(List<String> lines) {
    List<String> promises = new ArrayList<>();
    String heading = "";
    for (String line : lines) {
      if (line.startsWith(" ")) {
        int list = line.contains(": ") ? line.lastIndexOf(": ") + 2 : line.length();
        for (String item : line.substring(list).split(", | or ", -1)) {
          promises.add(heading + " > " + line.substring(0, list).stripLeading() + item);
        }
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        heading = line;
        promises.add(heading);
      }
    }
    return promises;
  }
}
