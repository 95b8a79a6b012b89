package nightjar.cli.install;

import static nightjar.testing.Pictures.assertIdentical;
import static nightjar.testing.Pictures.photo;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import nightjar.io.ImageFiles;
import nightjar.testing.Commands;
import nightjar.testing.Folders;
import nightjar.testing.Manual;
import nightjar.testing.Needs;
import nightjar.testing.Screen;
import nightjar.testing.Shell;
import org.junit.Before;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The built packages as a user has them: outside the checkout, with nothing of the build's. */
public class InstallIT {
  @ClassRule public static final TemporaryFolder TEMPORARY = new TemporaryFolder();
  private static Path shell;
  private Path work;
  private Path imageJ;

  @BeforeClass
  public static void unpackTheCommandLine() throws IOException {
    Path downloads = TEMPORARY.newFolder("my downloads").toPath();
    Packages.unpack("cli", downloads);
    shell = downloads.resolve(Packages.NAME);
  }

  @Before
  public void makeAnEmptyImageJ() throws IOException {
    work = TEMPORARY.newFolder().toPath();
    imageJ = Files.createDirectories(work.resolve("Image J/plugins")).getParent();
    try (var jars = Files.newDirectoryStream(shell.resolve("jars"), "ij-*.jar")) {
      Files.copy(jars.iterator().next(), imageJ.resolve("ij.jar"));
    }
    ImageFiles.write(photo(64, 48), work.resolve("dark/in.tif"), notice -> {});
  }

  private Shell nightjar(String line) throws Exception {
    return Shell.run(
        work,
        Map.of("PATH", shell.resolve("scripts") + ":" + System.getenv("PATH")),
        List.of("bash", "-c", line));
  }

  private Shell java(String classPath, String... arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(Shell.BRIEF, "-Duser.home=" + work, "-Dplugins.dir=" + imageJ));
    command.addAll(List.of("-cp", imageJ.resolve("ij.jar") + classPath));
    command.addAll(List.of(arguments));
    try (Screen screen = new Screen(work)) {
      return Shell.run(work, Map.of("DISPLAY", screen.display()), command);
    }
  }

  private void assertResult(String file, String method, String options) {
    assertIdentical(
        Commands.run(method, options, photo(64, 48)), ImageFiles.read(work.resolve(file)));
  }

  @Test
  public void theCommandLineRunsFromAnotherFolder() throws Exception {
    nightjar("nightjar auto dark/in.tif -o out.png && nightjar gamma dark -o out.mkv").assertDone();
    assertResult("out.png", "auto", "");
    assertResult("out.mkv", "gamma", "");
    // By now there is an archive of classes, which must not get in the way of ImageJ's patch.
    Files.writeString(
        work.resolve("test.ijm"),
        "open('dark/in.tif'); run('Adaptive Gamma...'); save(getArgument());");
    nightjar("nightjar macro test.ijm $PWD/out.tif").assertDone();
    assertResult("out.tif", "gamma", "");
  }

  @Test
  public void onlyOneSmallPictureRunsWithoutTheSecondCompiler() throws Exception {
    for (String ending : List.of(".png", ".jpg")) {
      ImageFiles.write(photo(640, 480), work.resolve("small" + ending), notice -> {});
      ImagePlus flat = IJ.createImage("", "8-bit black", 1024, 512, 1);
      ImageFiles.write(flat, work.resolve("large" + ending), notice -> {});
    }
    Files.writeString(work.resolve("cut.jpg"), "a");
    Map<String, Boolean> brief =
        Map.of(
            "auto small.png -o small.jpg", true,
            "gamma --strength 0.5 small.jpg -o out.png", true,
            "auto large.png -o out.png", false,
            "auto large.jpg -o out.png", false,
            "auto cut.jpg -o out.png", false,
            "auto small.png small.jpg -o out", false,
            "auto dark -o out", false,
            "compare small.png -o out.png", false);
    for (Map.Entry<String, Boolean> run : brief.entrySet()) {
      // Java prints its options and ends. Xshare:on fails unless the archive of classes fits.
      String options = "JAVA_OPTS='-Xshare:on -XX:+PrintCommandLineFlags --version' nightjar ";
      String said = nightjar(options + run.getKey()).out();
      assertTrue(said, said.contains("SharedArchiveFile") && said.contains("sharing"));
      assertEquals(run.getKey(), run.getValue(), said.contains("TieredStopAtLevel=1"));
    }
  }

  @Test
  public void theZipIsWhatInstallMakes() throws Exception {
    String line = Manual.example("docs/installing.md", "nightjar install");
    nightjar(line.replace("scripts/", "").replace("/path/to/Fiji", "'Image J'")).assertDone();
    Packages.unpack("plugin", work.resolve("zip"));
    assertEquals(Folders.results(work.resolve("zip")), Folders.results(imageJ.resolve("plugins")));
  }

  @Test
  public void theMenuAndAMacroWorkBesideAnotherFfmpeg() throws Exception {
    // As in Fiji, only these would not even load.
    InstallerTest.jar(
        imageJ.resolve("jars/javacpp-1.5.10.jar"), "org/bytedeco/javacpp/Loader.class");
    InstallerTest.jar(
        imageJ.resolve("jars/ffmpeg-6.1.1.jar"), "org/bytedeco/ffmpeg/global/avformat.class");
    nightjar("nightjar install 'Image J'").assertDone();
    Path user = work.resolve("user/nightjar/cli/install/MenuUser.class");
    Files.createDirectories(user.getParent());
    try (InputStream code = MenuUser.class.getResourceAsStream("MenuUser.class")) {
      Files.copy(code, user);
    }
    String macro =
        """
        selectImage("in.tif");
        run("Adaptive Chromaticity...", "mode=single");
        run("Save Video...", "output=macro.mkv");
        run("Batch Enhance...", "input=dark output=batch method=gamma");
        """;
    String[] arguments = {
      MenuUser.class.getName(), "dark/in.tif", "Enhance Low Light...", "menu.tif", macro
    };
    java(":user", arguments).assertDone();
    assertResult("menu.tif", "auto", "");
    assertResult("macro.mkv", "chromaticity", "mode=single");
    assertResult("batch/in.tif", "gamma", "");
  }

  @Test
  public void aMissingJarIsNamedAndStopsTheMacro() throws Exception {
    Packages.unpack("plugin", imageJ.resolve("plugins"));
    Files.writeString(
        work.resolve("test.ijm"),
        "run('Batch Enhance...', 'input=dark output=batch method=gamma'); print('went on');");
    for (String library : List.of("commons-csv", "scijava-common")) {
      Path libraries = imageJ.resolve("plugins/Nightjar/libraries");
      try (var jars = Files.newDirectoryStream(libraries, library + "-*")) {
        Files.delete(jars.iterator().next());
      }
      // ImageJ's own status is always 0.
      Shell run = java("", "ij.ImageJ", "-port0", "-batch", work + "/test.ijm");
      assertFalse(run.assertFailed(0, library + " jar").out().contains("went on"));
    }
  }

  @Test
  public void aFolderWithoutPermissionIsOneLine() throws Exception {
    // In a namespace of its own, root too is held to a folder's permissions.
    Needs.command(List.of("unshare", "--user"), "a user namespace cannot be made");
    Files.setPosixFilePermissions(
        imageJ.resolve("plugins"), PosixFilePermissions.fromString("r-xr-xr-x"));
    nightjar("unshare --user nightjar install 'Image J'").assertFailed(1, "permission", "owner");
    assertEquals(List.of("ij.jar"), Folders.names(imageJ));
  }
}
