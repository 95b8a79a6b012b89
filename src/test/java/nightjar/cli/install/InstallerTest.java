package nightjar.cli.install;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import nightjar.compute.Refusal;
import nightjar.testing.Folders;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Installing, with stand-ins for every jar. */
public class InstallerTest {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();
  private final List<Path> classPath = new ArrayList<>();
  private Path home;
  private Path host;
  private Path installed;

  @Before
  public void makeNightjar() throws IOException {
    home = temporary.newFolder().toPath();
    host = temporary.newFolder("My Fiji").toPath();
    installed = host.resolve("plugins/Nightjar");
    write(home.resolve("LICENSE"), "ours");
    write(home.resolve("licenses/README.md"), "theirs");
    classPath.add(jar(home.resolve("plugins/nightjar_-0.2.jar"), "nightjar/A.class"));
    classPath.add(jar(home.resolve("jars/ij-1.54p.jar"), "ij/IJ.class"));
    classPath.add(jar(home.resolve("jars/imglib2-8.0.jar"), "net/imglib2/A.class"));
    classPath.add(jar(home.resolve("jars/jocl-2.0.5.jar"), "org/jocl/CL.class"));
    classPath.add(jar(home.resolve("jars/javacpp-1.5.14.jar"), "org/bytedeco/A.class"));
  }

  static Path jar(Path file, String... entries) throws IOException {
    Files.createDirectories(file.getParent());
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("META-INF/MANIFEST.MF"));
      for (String entry : entries) {
        zip.putNextEntry(new ZipEntry(entry));
      }
    }
    return file;
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }

  private String install() {
    return String.join("\n", new Installer(home, classPath).into(host));
  }

  private void assertRefusedUnchanged(String words) throws IOException {
    Map<String, Integer> before = Folders.results(host);
    String message = assertThrows(Refusal.class, this::install).getMessage();
    assertTrue(message, message.contains(words) && message.lines().count() == 1);
    assertEquals(before, Folders.results(host));
    assertFalse(Files.exists(host.resolve("plugins/.nightjar-install")));
  }

  @Test
  public void theInventoryHasTheFormatThatLaterReleasesRead() throws IOException {
    jar(host.resolve("ij.jar"));
    assertTrue(install().contains("add --add-modules=jdk.incubator.vector"));
    assertEquals(
        """
        Nightjar installation, format 1
        LICENSE
        libraries/imglib2-8.0.jar.lib
        libraries/javacpp-1.5.14.jar.lib
        libraries/jocl-2.0.5.jar.lib
        licenses/README.md
        nightjar_.jar
        """,
        Files.readString(installed.resolve("installed.txt")));
    assertEquals(7, Folders.names(host.resolve("plugins")).size());
  }

  @Test
  public void fijiKeepsItsJarsAndGetsNoSecondOneButForVideo() throws IOException {
    jar(host.resolve("jars/ij-1.54f.jar"));
    jar(host.resolve("jars/deeper/imglib2-7.1.4.jar"), "net/imglib2/A.class");
    jar(host.resolve("jars/jocl-2.5.0.jar"), "com/jogamp/opencl/CL.class");
    jar(host.resolve("jars/javacpp-1.5.10.jar"), "org/bytedeco/A.class");
    Map<String, Integer> fijis = Folders.results(host.resolve("jars"));
    String said = install();
    assertTrue(said, said.contains("Fiji's own imglib2.") && said.contains("extra-nightjar.toml"));
    assertEquals(
        List.of("javacpp-1.5.14.jar.lib", "jocl-2.0.5.jar.lib"),
        Folders.names(installed.resolve("libraries")));
    assertEquals(fijis, Folders.results(host.resolve("jars")));
  }

  @Test
  public void anEarlierNightjarGoesAndTheUsersFilesStay() throws IOException {
    jar(host.resolve("ij.jar"));
    install();
    write(installed.resolve("my macro.ijm"), "mine");
    jar(host.resolve("plugins/nightjar_tools-1.0.jar"));
    Map<String, Integer> fresh = Folders.results(host);
    write(
        installed.resolve("installed.txt"),
        "\uFEFFNightjar installation, format 1\r\nlibraries/old-1.jar.lib\r\n\r\nabsent\r\n");
    jar(installed.resolve("libraries/old-1.jar.lib"));
    jar(host.resolve("plugins/nightjar_-0.1.0.jar"));
    jar(host.resolve("jars/nightjar_-0.0.1-SNAPSHOT.jar"));
    write(host.resolve("plugins/.nightjar-install/0"), "left by a power cut");
    assertTrue(install().contains("removed the earlier"));
    assertEquals(fresh, Folders.results(host));
    assertFalse(Files.exists(host.resolve("plugins/.nightjar-install")));
  }

  @Test
  public void aFailureAtAnyPointLeavesTheEarlierNightjar() throws IOException {
    jar(host.resolve("ij.jar"));
    jar(host.resolve("plugins/nightjar_-0.1.0.jar"));
    // The last file to arrive finds its place taken.
    write(installed.resolve("nightjar_.jar/in the way"), "");
    assertRefusedUnchanged("Nothing was installed");
    assertFalse(Files.exists(installed.resolve("libraries")));
    Files.delete(home.resolve("LICENSE"));
    assertRefusedUnchanged("LICENSE");
  }

  @Test
  public void anInventoryThatCannotBeTrustedRemovesNothing() throws IOException {
    jar(host.resolve("ij.jar"));
    Path inventory = installed.resolve("installed.txt");
    write(inventory, "Nightjar installation, format 2\n");
    assertRefusedUnchanged("newer");
    write(inventory, "");
    assertRefusedUnchanged("damaged");
    for (String path : List.of("../../ij.jar", "a/../../../ij.jar", host + "/ij.jar", "C:\\a")) {
      write(inventory, "Nightjar installation, format 1\n" + path);
      assertRefusedUnchanged("line 2");
    }
  }

  @Test
  public void aWrongFolderIsRefused() throws IOException {
    write(host.resolve("plugins/a.txt"), "");
    assertRefusedUnchanged("neither Fiji nor ImageJ");
    host = host.resolve("plugins/a.txt");
    assertRefusedUnchanged("not a folder");
    host = home;
    assertRefusedUnchanged("Nightjar's own folder");
  }
}
