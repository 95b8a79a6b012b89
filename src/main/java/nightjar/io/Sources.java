package nightjar.io;

import ij.ImagePlus;
import ij.WindowManager;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import nightjar.compute.Refusal;
import nightjar.io.disk.Format;

/** The second image that a key names: an open window by its title, or a file by its path. */
public final class Sources {
  private Sources() {}

  /**
   * The open image of that title, which is the user's own and must not be changed; or else the
   * file. A folder stands for the file in it that has the name of {@code title}, or failing that
   * the only one that differs from it in its ending.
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
    return ImageFiles.read(Files.isDirectory(file) ? namesake(file, title) : file);
  }

  /** Closes a {@link #partner} that came from a file. */
  public static void release(ImagePlus image) {
    if (WindowManager.getImage(image.getID()) == null) {
      ImageFiles.close(image);
    }
  }

  private static Path namesake(Path folder, String title) {
    String name =
        title.substring(
            Math.max(title.lastIndexOf('/'), title.lastIndexOf(File.separatorChar)) + 1);
    List<Path> alike =
        Inputs.expand(List.of(folder)).stream()
            .filter(
                file -> Format.stem(String.valueOf(file.getFileName())).equals(Format.stem(name)))
            .toList();
    List<Path> same = alike.stream().filter(file -> file.endsWith(name)).toList();
    if (same.isEmpty() && alike.size() != 1) {
      throw new Refusal(
          String.format(
              "%s holds %s images called \"%s\". Give it one with the image's own name.",
              folder, alike.size(), Format.stem(name)));
    }
    return (same.isEmpty() ? alike : same).get(0);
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
