package nightjar.batch;

import static nightjar.testing.Folders.names;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import nightjar.command.base.BadSetting;
import org.junit.Test;

/** Which files a batch reads, and where their results go. */
public class PlanTest extends Batches {
  private final List<String> notices = new ArrayList<>();

  private List<String> outputs(String format, boolean recursive, Path... inputs) {
    return new Plan(List.of(inputs), out, Plan.format(format), recursive)
        .tasks(notices::add).stream()
            .map(task -> out.relativize(task.output()).toString())
            .toList();
  }

  private Path touch(String folder, String... names) throws IOException {
    for (String name : names) {
      Files.createDirectories(root.resolve(folder).resolve(name).getParent());
      Files.createFile(root.resolve(folder).resolve(name));
    }
    return root.resolve(folder);
  }

  @Test
  public void subfoldersAreMirroredOnRequestAndHiddenOnesNever() throws IOException {
    Path tree = touch("tree", "x.png", "s/x.png", "s/t/y.JPG", ".git/z.png", "s/._x.png", "n.txt");
    assertEquals(List.of("x.png"), outputs("same", false, tree));
    assertEquals(List.of("s/t/y.JPG", "s/x.png", "x.png"), outputs("same", true, tree));
  }

  @Test
  public void microscopeFilesThatCannotBeReadAreMentioned() throws IOException {
    Path mixed = touch("mixed", "a.czi", "b.ND2", "c.png", "notes.txt");
    assertEquals(List.of("c.png"), outputs("same", false, mixed));
    assertEquals(1, notices.size());
    assertTrue(notices.get(0), notices.get(0).matches("2 file.*a.czi.*Bio-Formats.*"));
  }

  @Test
  public void noTwoInputsShareAnOutput() throws IOException {
    Path one = touch("one", "X.png", "x.jpg", "x.jpg.png", "x.ome.tif");
    Path two = touch("two", "x.png");
    assertEquals(
        List.of("X.png", "x.jpg.png", "x.jpg-2.png", "x.ome.tif.png", "x-2.png"),
        outputs("png", false, one, two));
  }

  @Test
  public void aFormatThatIsOnlyReadGivesWayToOneThatIsWritten() throws IOException {
    assertEquals(
        List.of("a.tif", "b.mp4", "c.mkv"),
        outputs("same", false, touch("mixed", "a.webp", "b.MOV", "c.mkv")));
    assertThrows(BadSetting.class, () -> Plan.format("webp"));
  }

  @Test
  public void resultsInsideTheInputAreNotReadAgain() throws IOException {
    out = in.resolve("results");
    assertRan(run(""), 3, 0, 0);
    Files.createSymbolicLink(in.resolve("shortcut"), out);
    assertRan(run(""), 0, 3, 0);
    assertEquals(4, names(out).size());
    out = in.resolve("other results");
    assertEquals(List.of("a.tif", "b.tif", "c.tif"), outputs("same", true, in));
    assertTrue(notices.get(0).contains("another batch"));
  }

  @Test
  public void resultsMayStandAboveTheInputsButNotAmongThem() throws IOException {
    out = root;
    touch("in", "sub/d.tif");
    assertEquals(4, outputs("same", true, in).size());
    touch("in", "in/e.tif");
    assertThrows(BadSetting.class, () -> outputs("same", true, in));
    out = in;
    assertThrows(BadSetting.class, () -> outputs("png", false, in));
  }

  @Test
  public void aLinkedInputIsNeverReplaced() throws IOException {
    touch("out", "d.tif");
    Files.createSymbolicLink(in.resolve("d.tif"), out.resolve("d.tif"));
    assertThrows(BadSetting.class, () -> outputs("same", false, in));
  }

  @Test
  public void linksAreFollowedButNotInACircleAndABrokenOneIsNamed() throws IOException {
    fill(root, "far/d.tif");
    Files.createSymbolicLink(in.resolve("near"), root.resolve("far"));
    Files.createSymbolicLink(root.resolve("far/back"), in);
    Files.createSymbolicLink(in.resolve("broken.tif"), root.resolve("absent"));
    assertRan(run(""), 4, 0, 1, "broken.tif");
  }
}
