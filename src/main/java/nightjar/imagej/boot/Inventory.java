package nightjar.imagej.boot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * The list of the files that Nightjar put in its folder. It is a stored format, which later
 * releases read in order to remove this one: a heading with the format's number, then one path to a
 * line, relative to the folder and with forward slashes.
 */
public final class Inventory {
  public static final String NAME = "installed.txt";

  /** A private jar's ending. Fiji loads whatever ends in .jar, at any depth. */
  public static final String LIBRARY = ".lib";

  private static final String HEADING = "Nightjar installation, format ";
  private static final int FORMAT = 1;

  private Inventory() {}

  /** The text that lists these paths. */
  public static String text(Collection<String> paths) {
    return HEADING + FORMAT + "\n" + String.join("\n", paths) + "\n";
  }

  /** The files that a folder's inventory lists, or none if it has no inventory. */
  public static List<Path> read(Path folder) throws IOException {
    Path inventory = folder.resolve(NAME);
    List<Path> files = new ArrayList<>();
    if (!Files.exists(inventory)) {
      return files;
    }
    String[] lines = new String(Files.readAllBytes(inventory), UTF_8).split("\\R", -1);
    String heading = lines[0].replace("\uFEFF", "").trim();
    if (!heading.equals(HEADING + FORMAT)) {
      throw new IOException(
          inventory + (heading.startsWith(HEADING) ? " is a newer Nightjar's" : " is damaged"));
    }
    for (int i = 1; i < lines.length; i++) {
      String path = lines[i].trim();
      // No part starts with a dot, so no path leaves the folder.
      if (path.matches("\\w[\\w.+-]*+(/\\w[\\w.+-]*+){0,8}")) {
        files.add(folder.resolve(path));
      } else if (!path.isEmpty()) {
        throw new IOException(inventory + " is damaged in line " + (i + 1));
      }
    }
    return files;
  }
}
