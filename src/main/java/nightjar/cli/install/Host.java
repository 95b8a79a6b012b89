package nightjar.cli.install;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import nightjar.compute.Refusal;

/** A Fiji or a plain ImageJ on disk, with the jars that it loads. */
record Host(Path folder, boolean isFiji, List<Jar> jars) {
  /** Where plain ImageJ keeps its own jar; the last two are for macOS. */
  private static final List<String> IMAGEJ =
      List.of("ij.jar", "Contents/Java/ij.jar", "ImageJ.app/Contents/Java/ij.jar");

  /** Deeper than any Fiji's own jars. */
  private static final int FIJI_DEPTH = 6;

  static Host at(Path folder) throws IOException {
    Path jars = folder.resolve("jars");
    boolean fiji = jarsIn(jars, 1).stream().anyMatch(jar -> jar.library().equals("ij"));
    if (!fiji && IMAGEJ.stream().map(folder::resolve).noneMatch(Files::exists)) {
      throw new Refusal(
          folder
              + (Files.isDirectory(folder) ? " holds neither Fiji nor ImageJ" : " is not a folder")
              + ". Name the folder that has plugins in it, beside jars or ij.jar.");
    }
    List<Jar> loaded = new ArrayList<>(jarsIn(jars, fiji ? FIJI_DEPTH : 1));
    loaded.addAll(jarsIn(folder.resolve("plugins"), fiji ? FIJI_DEPTH : 2));
    return new Host(folder, fiji, loaded);
  }

  Path plugins() {
    return folder.resolve("plugins");
  }

  boolean has(Jar library) {
    return jars.stream().anyMatch(library::isVersionOf);
  }

  /** How the vector path is turned on here. */
  String vectorAdvice() {
    String option = "--add-modules=jdk.incubator.vector";
    return "To make long runs faster, turn the vector path on: "
        + (isFiji
            ? String.format(
                "save the line jvm.runtime-args = ['%s'] as %s",
                option, folder.resolve("config/jaunch/extra-nightjar.toml"))
            : "add " + option + " to the options of ImageJ's Java");
  }

  private static List<Jar> jarsIn(Path folder, int depth) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(folder, depth, FileVisitOption.FOLLOW_LINKS)) {
      return files.filter(file -> file.toString().endsWith(".jar")).map(Jar::new).toList();
    }
  }
}
