package nightjar.cli.install;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import nightjar.command.base.Catalog;
import nightjar.testing.Folders;
import nightjar.testing.Needs;

/** The zips that the build has made. */
final class Packages {
  static final String NAME = "nightjar-" + Catalog.version();

  private Packages() {}

  static FileSystem open(String platform, String kind) throws IOException {
    Path zip = Path.of("target/packages", NAME + "-" + platform + "-" + kind + ".zip");
    Needs.require(Files.exists(zip), zip + " is absent: with -Dquick, add -Ppackages");
    return FileSystems.newFileSystem(zip, Map.of("enablePosixFileAttributes", true));
  }

  /** Unpacks the zip for Linux, with its permissions. */
  static void unpack(String kind, Path folder) throws IOException {
    Needs.require(
        (System.getProperty("os.name") + System.getProperty("os.arch")).equals("Linuxamd64"),
        "this is not Linux on x86-64");
    try (FileSystem zip = open("linux-x86_64", kind)) {
      for (String name : Folders.names(zip.getPath("/"))) {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        Files.copy(zip.getPath(name), file);
        Files.setPosixFilePermissions(file, Files.getPosixFilePermissions(zip.getPath(name)));
      }
    }
  }
}
