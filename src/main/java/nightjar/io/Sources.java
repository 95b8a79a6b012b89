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

  /**
   * As {@link #image}, but a folder stands for the file in it that has the name of {@code title},
   * or failing that the only one that differs from it in its ending.
   */
  public static ImagePlus partner(String titleOrPath, String title) {
    Optional<Path> folder = existing(titleOrPath).filter(Files::isDirectory);
    if (folder.isEmpty() || WindowManager.getImage(titleOrPath) != null) {
      return image(titleOrPath);
    }
    String name =
        title.substring(
            Math.max(title.lastIndexOf('/'), title.lastIndexOf(File.separatorChar)) + 1);
    List<Path> alike =
        Inputs.expand(List.of(folder.get())).stream()
            .filter(
                file -> Format.stem(String.valueOf(file.getFileName())).equals(Format.stem(name)))
            .toList();
    List<Path> same = alike.stream().filter(file -> file.endsWith(name)).toList();
    if (same.isEmpty() && alike.size() != 1) {
      throw new Refusal(
          String.format(
              "%s holds %s images called \"%s\". Give it one with the image's own name.",
              titleOrPath, alike.size(), Format.stem(name)));
    }
    return ImageFiles.read((same.isEmpty() ? alike : same).get(0));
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
