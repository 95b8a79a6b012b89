package nightjar.cli.install;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import nightjar.testing.Folders;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** What each platform's two zips hold. */
@RunWith(Parameterized.class)
public class ContentsIT {
  private static final int JAVA_8 = 52;

  @Parameterized.Parameter public String platform;

  @Parameterized.Parameters(name = "{0}")
  public static List<String> platforms() {
    return List.of("linux-x86_64", "windows-x86_64", "macosx-x86_64", "macosx-arm64");
  }

  @Test
  public void theCommandLineHasItsLaunchersAndEveryLicence() throws IOException {
    try (FileSystem zip = Packages.open(platform, "cli")) {
      Path top = zip.getPath(Packages.NAME);
      assertLibraries(top, "jars", true);
      assertTrue(Files.exists(top.resolve("scripts/nightjar")));
      String windows = Files.readString(top.resolve("scripts/nightjar.bat"));
      assertTrue(windows.matches("(.*\r\n)+"));
      List<String> options = all("launcher.(\\w+.options)", windows).toList();
      assertEquals(2, options.size());
      assertTrue(Folders.names(top.resolve("scripts/launcher")).containsAll(options));
    }
  }

  @Test
  public void thePluginShowsFijiOneJarAndHasEveryLicence() throws IOException {
    try (FileSystem zip = Packages.open(platform, "plugin")) {
      assertLibraries(zip.getPath("Nightjar"), "libraries", false);
      assertEquals(
          List.of("Nightjar/nightjar_.jar"),
          Folders.names(zip.getPath("/")).stream().filter(name -> name.endsWith(".jar")).toList());
      try (FileSystem jar = FileSystems.newFileSystem(zip.getPath("Nightjar/nightjar_.jar"))) {
        byte[] entrance = Files.readAllBytes(jar.getPath("nightjar/imagej/boot/Entrance.class"));
        assertEquals(JAVA_8, ByteBuffer.wrap(entrance).getInt(4));
      }
    }
  }

  private void assertLibraries(Path top, String folder, boolean shell) throws IOException {
    List<String> jars = Folders.names(top.resolve(folder));
    String list = Files.readString(top.resolve("licenses/README.md"));
    Set<String> listed =
        list.lines()
            .filter(row -> row.startsWith("|") && (shell || !row.contains("command line only")))
            .flatMap(row -> all("`(.+?)`", row))
            .filter(library -> !library.equals("jcuda-natives") || !platform.startsWith("mac"))
            .collect(Collectors.toCollection(TreeSet::new));
    assertEquals(
        listed, jars.stream().map(jar -> jar.split("-\\d")[0]).collect(Collectors.toSet()));
    all("]\\((.+?)\\)", list)
        .forEach(text -> assertTrue(text, Files.exists(top.resolve("licenses").resolve(text))));
    assertTrue(Files.exists(top.resolve("LICENSE")));

    // The GPL build of FFmpeg would have -gpl after its platform.
    List<String> natives = all("\\.\\d+-([a-z].*)\\.jar", String.join("\n", jars)).toList();
    assertEquals(Set.of(platform), Set.copyOf(natives));
    assertEquals(listed.contains("jcuda-natives") ? 3 : 2, natives.size());
  }

  private static Stream<String> all(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(found -> found.group(1));
  }
}
