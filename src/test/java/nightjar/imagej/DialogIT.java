package nightjar.imagej;

import static org.junit.Assert.assertEquals;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import nightjar.io.ImageFiles;
import nightjar.testing.Pictures;
import nightjar.testing.Screen;
import nightjar.testing.Shell;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The dialog in a real ImageJ under Xvfb, which finds the jar in its plugins folder. */
public class DialogIT {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  @Test
  public void whatTheDialogRecordsReplaysHeadless() throws Exception {
    Path folder = temporary.getRoot().toPath();
    ImageFiles.write(Pictures.photo(320, 240), folder.resolve("in.tif"), notice -> {});
    try (Screen screen = new Screen(temporary.newFolder().toPath())) {
      Shell user = Shell.run(folder, Map.of("DISPLAY", screen.display()), userProcess(folder));
      assertEquals(user.out() + user.err(), 0, user.status());
    }
    String line = Files.readString(folder.resolve("recorded.ijm"));
    Shell.macro(
            folder,
            "",
            "open(getArgument() + 'in.tif');"
                + line
                + "saveAs('Tiff', getArgument() + 'replayed.tif');")
        .assertDone();
    Pictures.assertIdentical(
        ImageFiles.read(folder.resolve("clicked.tif")),
        ImageFiles.read(folder.resolve("replayed.tif")));
  }

  /** Java with everything on its class path but Nightjar itself. */
  private static List<String> userProcess(Path home) {
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(
                entry ->
                    !entry.endsWith(File.separator + "classes") && !entry.contains("nightjar_"))
            .collect(Collectors.joining(File.pathSeparator));
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-Duser.home=" + home,
        "-Dplugins.dir=" + Path.of("target", "plugins").toAbsolutePath(),
        "-cp",
        classPath,
        User.class.getName());
  }
}
