package nightjar.testing;

import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import nightjar.compute.Refusal;
import nightjar.io.ImageFiles;
import org.junit.rules.TemporaryFolder;

/** A temporary folder for image files, which keeps the notices of their writing. */
public final class Scratch extends TemporaryFolder {
  private final List<String> notices = new ArrayList<>();

  public Path write(ImagePlus image, String name) {
    Path file = getRoot().toPath().resolve(name);
    ImageFiles.write(image, file, notices::add);
    return file;
  }

  public List<String> notices() {
    return notices;
  }

  /** Checks that a file of these bytes cannot be opened, for a reason that has these words. */
  public void assertRefused(byte[] bytes, String words) throws IOException {
    Path file = Fuzz.save(getRoot().toPath().resolve("broken"), bytes);
    String message = assertThrows(Refusal.class, () -> ImageFiles.read(file)).getMessage();
    assertTrue(message, message.contains(file.toString()) && message.contains(words));
  }
}
