package nightjar.io.disk;

import static nightjar.testing.Folders.names;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Set;
import nightjar.compute.Refusal;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** A file is whole or absent, and what a killed run leaves is cleared away. */
public class WholeFileTest {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private Path folder;
  private Path file;

  @Before
  public void writeOldFile() throws IOException {
    folder = temporary.getRoot().toPath();
    file = Files.writeString(folder.resolve("a.txt"), "old");
  }

  private Refusal failing(Exception failure) throws IOException {
    Refusal refusal =
        assertThrows(
            Refusal.class,
            () ->
                WholeFile.fill(
                    file,
                    part -> {
                      Files.writeString(part, "half");
                      if (failure instanceof IOException checked) {
                        throw checked;
                      }
                      throw (RuntimeException) failure;
                    }));
    assertEquals(List.of("a.txt"), names(folder));
    assertEquals("old", Files.readString(file));
    return refusal;
  }

  @Test
  public void theOldFileStaysUntilTheNewOneIsWhole() throws IOException {
    WholeFile.fill(
        file,
        part -> {
          Files.writeString(part, "new");
          assertTrue(Leftovers.clear(folder) && Files.exists(part));
          assertEquals("old", Files.readString(file));
        });
    assertEquals("new", Files.readString(file));
    assertEquals(List.of("a.txt"), names(folder));
  }

  @Test
  public void aFailedWriteLeavesNothingAndSaysWhy() throws IOException {
    Refusal broken = failing(new IOException("Input/output error"));
    assertTrue(broken.getMessage().contains("a.txt: Input/output error"));
    assertFalse(WholeFile.ranOutOfRoom(broken));
    Refusal full = failing(new UncheckedIOException(new IOException("Disk quota exceeded")));
    assertTrue(full.getMessage().contains("the disk is full"));
    assertTrue(WholeFile.ranOutOfRoom(new Refusal("wrapped", full)));
    assertEquals("damaged input", failing(new Refusal("damaged input")).getMessage());
  }

  @Test
  public void theLongestNameAndNewFoldersAreNoObstacle() throws IOException {
    Path deep = folder.resolve("new/er").resolve("n".repeat(255));
    WholeFile.write(deep, out -> out.write('x'));
    assertEquals("x", Files.readString(deep));
  }

  @Test
  public void onlyFilesThatNobodyCanBeWritingAreCleared() throws IOException {
    String living = Leftovers.newName();
    String dead = living.replace("-" + ProcessHandle.current().pid() + "-", "-999999999-");
    String elsewhere = ".nightjar-abc-999999999-1.part";
    String elsewhereAndOld = ".nightjar-abc-1-2.part";
    String stranger = ".nightjar-mine.part";
    for (String name : List.of(living, dead, elsewhere, elsewhereAndOld, stranger)) {
      Files.createFile(folder.resolve(name));
    }
    for (String name : List.of(living, elsewhereAndOld, stranger)) {
      Files.setLastModifiedTime(folder.resolve(name), FileTime.fromMillis(1000));
    }
    assertTrue(Leftovers.clear(folder));
    assertEquals(Set.of("a.txt", living, elsewhere, stranger), Set.copyOf(names(folder)));
  }
}
