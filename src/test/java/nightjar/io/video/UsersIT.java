package nightjar.io.video;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import nightjar.io.ImageFiles;
import nightjar.testing.Needs;
import nightjar.testing.Pictures;
import nightjar.testing.Shell;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Video from the shell and from macros. */
public class UsersIT {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private Path folder() {
    return temporary.getRoot().toPath();
  }

  /** With no temporary folder, nothing can go to a raw file unnoticed. */
  private Shell inSmallHeap(String... arguments) throws Exception {
    String options = "-Xmx400m -XX:ActiveProcessorCount=2 -Djava.io.tmpdir=/dev/null";
    Shell shell = Shell.nightjar(folder(), Map.of("JAVA_OPTS", options, "LC_ALL", "C"), arguments);
    assertEquals(shell.err(), 0, shell.status());
    return shell;
  }

  @Test
  public void aClipLargerThanTheHeapStreamsThrough() throws Exception {
    Path clip = Needs.shared("data/video/dark-room.mp4");
    inSmallHeap("chromaticity", clip.toString(), "-o", "夜 [1].mp4", "--mode", "single");
    Probe.assertAlike(clip, folder().resolve("夜 [1].mp4"));
  }

  @Test
  public void theAutomaticCommandDenoisesThatClipInTheSameHeap() throws Exception {
    Path clip =
        Probe.make(
            folder().resolve("a.mp4"),
            "-i @ -t 0.6 -c copy",
            Needs.shared("data/video/dark-room.mp4"));
    inSmallHeap("auto", "a.mp4", "-o", "b.mp4");
    Probe.assertAlike(clip, folder().resolve("b.mp4"));
    assertTrue(mean(folder().resolve("b.mp4")) > 1.5 * mean(clip));
  }

  @Test
  public void aFolderOfFramesBecomesAVideo() throws Exception {
    Path frames = temporary.newFolder("frames").toPath();
    Probe.pattern(frames.resolve("%d.png"), 12, "");
    inSmallHeap("gamma", "frames", "-o", "a.mkv", "--fps", "12", "--strength", "0");
    assertArrayEquals(
        Probe.pixels(frames.resolve("%d.png"), "rgb24"),
        Probe.pixels(folder().resolve("a.mkv"), "rgb24"));
    assertEquals(
        List.of("12/1"), Probe.show(folder().resolve("a.mkv"), "v", "stream=avg_frame_rate"));
  }

  @Test
  public void aMacroEnhancesAVideoWhoseResultMustGoToDisk() throws Exception {
    Path clip =
        Probe.make(
            folder().resolve("a b.mp4"),
            "-i @ -t 3 -vf scale=854:480 -preset ultrafast -c:a copy",
            Needs.shared("data/video/dark-room.mp4"));
    String macro =
        """
        folder = getArgument();
        run("Open Video...", "input=[" + folder + "a b.mp4]");
        run("Adaptive Chromaticity...", "mode=single");
        print("virtual", is("Virtual Stack"), nSlices);
        run("Save Video...", "output=[" + folder + "b.mp4] quality=best");
        setSlice(50);
        print("mean", getValue("Mean"));
        saveAs("Tiff", folder + "b.tif");
        run("Save Video...", "output=[" + folder + "b.mp4]");
        print("went on");
        """;
    Shell shell = Shell.macro(folder(), "-Xmx160m", macro);
    assertTrue(shell.out() + shell.err(), shell.out().contains("virtual 1 90"));
    assertTrue(shell.err(), shell.err().contains("90 frames at 30 a second, with sound"));
    assertTrue(shell.err(), shell.err().contains("b.mp4 is there already"));
    assertFalse(shell.out().contains("went on"));
    Probe.assertAlike(clip, folder().resolve("b.mp4"));
    double saved =
        Pictures.mean(ImageFiles.read(folder().resolve("b.tif")).getStack().getProcessor(50));
    assertEquals(
        saved,
        Pictures.mean(VideoFiles.read(folder().resolve("b.mp4")).getStack().getProcessor(50)),
        0.01 * saved);
  }

  @Test
  public void withoutFfmpegPicturesWorkAndVideoNamesTheMissingJars() throws Exception {
    Probe.pattern(folder().resolve("a.mp4"), 2, "");
    ImageFiles.write(Pictures.photo(32, 24), folder().resolve("a.png"), notice -> {});
    without(".*bytedeco.*", "a.png", "b.png").assertDone();
    without(".*bytedeco.*", "a.mp4", "b.mp4")
        .assertFailed(1, jar("javacpp-[0-9.]+.jar"), jar("ffmpeg-[-0-9.]+.jar"));
    without(".*ffmpeg-.*[a-z].*\\.jar", "a.png", "b.mkv")
        .assertFailed(1, jar("ffmpeg-.*[a-z].*\\.jar"));
    assertFalse(Files.exists(folder().resolve("b.mkv")));
  }

  private Shell without(String jars, String input, String output) throws Exception {
    String path =
        classPath().stream()
            .filter(entry -> !entry.matches(jars))
            .collect(Collectors.joining(File.pathSeparator));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return Shell.run(
        folder(),
        Map.of(),
        List.of(java, "-cp", path, "nightjar.cli.Main", "gamma", input, "-o", output));
  }

  private static String jar(String pattern) {
    return classPath().stream()
        .map(entry -> new File(entry).getName())
        .filter(name -> name.matches(pattern))
        .findFirst()
        .orElseThrow();
  }

  private static List<String> classPath() {
    return List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));
  }

  private static double mean(Path video) {
    return Pictures.mean(VideoFiles.read(video).getProcessor());
  }
}
