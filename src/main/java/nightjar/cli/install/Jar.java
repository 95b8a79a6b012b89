package nightjar.cli.install;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import nightjar.imagej.boot.PrivateLoader;

/** A jar that is named as Maven and Fiji name them: the library, a hyphen and the version. */
record Jar(Path file) {
  String name() {
    return String.valueOf(file.getFileName());
  }

  String library() {
    return name().replaceFirst("(-\\d.*)?\\.jar$", "");
  }

  boolean isNightjar() {
    return library().equals("nightjar_");
  }

  /** The name is not enough: there are two unrelated libraries called jocl. */
  boolean isVersionOf(Jar other) {
    return library().equals(other.library()) && !Collections.disjoint(entries(), other.entries());
  }

  /** Whether Nightjar loads its own copy even where ImageJ has one. */
  boolean isAlwaysOwn() {
    return entries().stream().anyMatch(PrivateLoader::prefersOwn);
  }

  private Set<String> entries() {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      return zip.stream()
          .map(ZipEntry::getName)
          .filter(name -> !name.matches("META-INF/.*|module-info\\.class|.*/"))
          .collect(Collectors.toSet());
    } catch (IOException e) {
      // Java could load nothing from it either.
      return Set.of();
    }
  }
}
