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

  /** The open image of that title, or else the file. It may be the user's own: never change it. */
  public static ImagePlus image(String titleOrPath) {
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
    if (Files.isDirectory(file)) {
      throw new Refusal(file + " is a folder. Name an image in it.");
    }
    return ImageFiles.read(file);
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
