package nightjar.command;

import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import nightjar.command.base.Catalog;
import nightjar.command.base.Definition;
import nightjar.command.base.Key;
import org.junit.Test;

/** The manual's key tables against the code. */
public class ManualTest {
  @Test
  public void everyToolsKeysAreOnAPageThatNamesIt() throws IOException {
    List<String> pages = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(Path.of("docs"), "*.md")) {
      for (Path file : files) {
        pages.add(Files.readString(file));
      }
    }
    for (Definition tool : Catalog.tools()) {
      assertTrue(
          tool.label(),
          pages.stream()
              .anyMatch(
                  page ->
                      page.contains(tool.label())
                          && tool.keys().stream()
                              .allMatch(key -> page.contains("| `" + key.name() + "` |"))));
    }
  }

  @Test
  public void everyKeyHasARowWithItsDefaultAndWhatItTakes() throws IOException {
    String common = Files.readString(Path.of("docs", "images-and-keys.md"));
    for (Definition definition : Catalog.all()) {
      String page = Files.readString(Path.of("docs", "commands", definition.name() + ".md"));
      assertTrue(definition.label(), page.contains(definition.label()));
      for (Key key : definition.visibleKeys()) {
        String fallback = definition.defaults().get(key.name());
        String row =
            "| `"
                + key.name()
                + "` |"
                + (fallback.isEmpty() ? "" : " `" + fallback + "` | " + key.takes() + " |");
        assertTrue(definition.name() + " lacks " + row, (page + common).contains(row));
      }
    }
  }
}
