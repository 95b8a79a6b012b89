package nightjar.io;

import ij.ImagePlus;
import ij.WindowManager;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import nightjar.compute.Refusal;

/** The second image that a key names: an open window by its title, or a file by its path. */
public final class Sources {
  private Sources() {}

  /**
   * The open image of that title, which is the user's own and must not be changed; or else the
   * file. A folder stands for the {@link Namesakes namesake} of {@code title} in it.
   *
   * <p>Give it to {@link #release} afterwards.
   */
  public static ImagePlus partner(String titleOrPath, String title) {
    ImagePlus open = WindowManager.getImage(titleOrPath);
    if (open != null) {
      return open;
    }
    Path file =
        existing(titleOrPath)
            .orElseThrow(
                () ->
                    new Refusal(
                        "There is no window or file called \""
                            + titleOrPath
                            + "\". Give an open image's title, or a file's whole path."));
    return ImageFiles.read(Files.isDirectory(file) ? new Namesakes(file).of(title) : file);
  }

  /** Closes a {@link #partner} that came from a file. */
  public static void release(ImagePlus image) {
    if (WindowManager.getImage(image.getID()) == null) {
      ImageFiles.close(image);
    }
  }

  /** The file of that name. Refuses a folder, and a pipe or a device, which might never end. */
  static Path plainFile(String name) {
    Path file =
        existing(name).orElseThrow(() -> new Refusal("There is no such file. Check its name."));
    if (!Files.isRegularFile(file)) {
      throw new Refusal("It is not a plain file. Check its name.");
    }
    return file;
  }

  /** The file or folder of that name, if there is one. A title need not be a legal path. */
  public static Optional<Path> existing(String name) {
    try {
      return Optional.of(Path.of(name)).filter(path -> !name.isEmpty() && Files.exists(path));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}
