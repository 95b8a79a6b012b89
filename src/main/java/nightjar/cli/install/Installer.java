package nightjar.cli.install;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import nightjar.command.base.Catalog;
import nightjar.compute.Refusal;
import nightjar.imagej.boot.Inventory;
import nightjar.io.disk.WholeFile;

/** Makes {@code plugins/Nightjar} in a Fiji or an ImageJ, in place of any earlier Nightjar. */
public final class Installer {
  /** What the command line needs in order to be an ImageJ, and a plugin does not. */
  private static final Set<String> FOR_THE_SHELL =
      Set.of("ij", "ij1-patcher", "javassist", "classgraph", "picocli");

  private final Path home;
  private final List<Jar> jars;

  /** Installs from these jars, and from the licences in Nightjar's own folder {@code home}. */
  public Installer(Path home, List<Path> classPath) {
    this.home = home;
    jars =
        classPath.stream()
            .map(Jar::new)
            .filter(jar -> !FOR_THE_SHELL.contains(jar.library()))
            .toList();
  }

  /** Installs, and returns the lines to tell the user. A refusal leaves everything as it was. */
  public List<String> into(Path folder) {
    try {
      if (Files.exists(folder) && Files.isSameFile(folder, home)) {
        throw new Refusal(folder + " is Nightjar's own folder. Name your Fiji's or ImageJ's.");
      }
      return into(Host.at(folder));
    } catch (IOException e) {
      throw refusal(folder, e);
    } catch (UncheckedIOException e) {
      throw refusal(folder, Objects.requireNonNull(e.getCause()));
    }
  }

  private List<String> into(Host host) throws IOException {
    Path folder = host.plugins().resolve("Nightjar");
    List<Path> earlier = new ArrayList<>(installedIn(folder));
    host.jars().stream().filter(Jar::isNightjar).map(Jar::file).forEach(earlier::add);
    List<Jar> shared = jars.stream().filter(jar -> host.has(jar) && !jar.isAlwaysOwn()).toList();
    Map<String, Path> files = filesWithout(shared);

    try (Exchange exchange = new Exchange(host.plugins().resolve(".nightjar-install"))) {
      earlier.forEach(exchange::remove);
      exchange.write(Inventory.text(files.keySet()), folder.resolve(Inventory.NAME));
      for (Map.Entry<String, Path> file : files.entrySet()) {
        exchange.copy(file.getValue(), folder.resolve(file.getKey()));
      }
      exchange.commit();
    }
    return summary(host, folder, !earlier.isEmpty(), shared);
  }

  /** Each file's source, by its path in the installation. */
  private Map<String, Path> filesWithout(List<Jar> shared) throws IOException {
    Map<String, Path> files = new TreeMap<>();
    for (Jar jar : jars) {
      if (jar.isNightjar()) {
        // With no version in its name, a newer zip unpacked over this one replaces it.
        files.put("nightjar_.jar", jar.file());
      } else if (!shared.contains(jar)) {
        files.put("libraries/" + jar.name() + Inventory.LIBRARY, jar.file());
      }
    }
    files.put("LICENSE", home.resolve("LICENSE"));
    try (Stream<Path> licences = Files.list(home.resolve("licenses"))) {
      licences
          .filter(file -> String.valueOf(file.getFileName()).matches("\\w[\\w.-]*\\.(md|txt)"))
          .forEach(file -> files.put("licenses/" + file.getFileName(), file));
    }
    return files;
  }

  private static List<Path> installedIn(Path folder) {
    try {
      return Inventory.read(folder);
    } catch (IOException e) {
      throw new Refusal(
          String.format(
              "Cannot replace the installed Nightjar: %s. Delete %s, and install again.",
              WholeFile.reason(e), folder),
          e);
    }
  }

  private static List<String> summary(Host host, Path folder, boolean replaced, List<Jar> shared) {
    String program = host.isFiji() ? "Fiji" : "ImageJ";
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            "Installed Nightjar %s in %s%s.",
            Catalog.version(), folder, replaced ? ", and removed the earlier one" : ""));
    if (!shared.isEmpty()) {
      String names = shared.stream().map(Jar::library).collect(Collectors.joining(", "));
      lines.add("It uses " + program + "'s own " + names + ".");
    }
    lines.add("Restart " + program + ", on Java 17 or later, and look under Plugins > Nightjar.");
    lines.add(host.vectorAdvice());
    return lines;
  }

  private static Refusal refusal(Path folder, IOException e) {
    String remedy =
        e instanceof AccessDeniedException
            ? "Run this as the folder's owner, or use a copy in your home folder"
            : "Close ImageJ, see that the disk has room, and try again";
    String file = e instanceof FileSystemException f ? " (" + f.getFile() + ")" : "";
    return new Refusal(
        String.format(
            "Nothing was installed in %s: %s%s. %s.", folder, WholeFile.reason(e), file, remedy),
        e);
  }
}
