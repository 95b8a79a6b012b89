package nightjar.io.video;

import static nightjar.io.video.Videos.assertRefused;
import static nightjar.io.video.Videos.assertTold;
import static nightjar.testing.Pictures.dark;
import static nightjar.testing.Pictures.stack;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.process.ByteProcessor;
import ij.process.ColorProcessor;
import ij.process.LUT;
import ij.process.ShortProcessor;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import nightjar.adapter.Colours;
import nightjar.command.base.NightjarCommand;
import nightjar.compute.Monitor;
import nightjar.io.ImageFiles;
import nightjar.io.sequence.NumberedFrames;
import nightjar.testing.Commands;
import nightjar.testing.Pictures;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Videos written and read again. */
public class VideoFilesTest {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private Path file(String name) {
    return temporary.getRoot().toPath().resolve(name);
  }

  private static ImagePlus confetti(int frames) {
    Random random = new Random(3);
    return stack(
        frames,
        t -> new ColorProcessor(37, 23, random.ints(37 * 23).map(i -> i | 0xff000000).toArray()));
  }

  private static ImagePlus deepColour() {
    ImagePlus planes = stack(12, i -> dark(16, 37, 23, 65535, i));
    planes.setDimensions(3, 1, 4);
    ImagePlus image = new CompositeImage(planes, CompositeImage.COMPOSITE);
    image.setProp(Colours.PHOTOGRAPH, "true");
    return image;
  }

  private static void assertSamePixels(ImagePlus expected, ImagePlus actual) {
    assertEquals(expected.getStackSize(), actual.getStackSize());
    for (int n = 1; n <= expected.getStackSize(); n++) {
      assertArrayEquals(
          new Object[] {expected.getStack().getPixels(n)},
          new Object[] {actual.getStack().getPixels(n)});
    }
  }

  @Test
  public void anMkvLosesNothing() {
    for (ImagePlus image :
        List.of(
            confetti(3),
            deepColour(),
            stack(3, t -> dark(8, 37, 23, 255, t)),
            stack(3, t -> dark(16, 37, 23, 4095, t)))) {
      assertEquals(List.of(), Videos.save(image, file("a.mkv")));
      assertSamePixels(image, VideoFiles.read(file("a.mkv")));
    }
  }

  @Test
  public void everyColourComesBackFromTheLumaAndChromaOfAnMkv() {
    Videos.save(confetti(20), file("a.mp4"));
    ImagePlus image = confetti(20);
    Clip.of(VideoFiles.read(file("a.mp4"))).orElseThrow().attachTo(image);
    Videos.save(image, file("a.mkv"));
    ImagePlus back = VideoFiles.read(file("a.mkv"));
    assertEquals(Colour.BT709, Clip.of(back).orElseThrow().picture().colour().matrix());
    assertSamePixels(image, back);
  }

  @Test
  public void aStreamedResultIsTheOneInMemory() {
    for (ImagePlus image : List.of(confetti(4), deepColour())) {
      for (String options : List.of("", "channels=separate", "axis=depth")) {
        NightjarCommand command = Commands.settings("gamma", options).command();
        String record = command.stream(image, file("a.mkv"), Monitor.SILENT).record();
        ImagePlus result = (ImagePlus) command.process(image, Monitor.SILENT).result();
        ImagePlus streamed = VideoFiles.read(file("a.mkv"));
        assertSamePixels(result, streamed);
        assertEquals(result.getInfoProperty(), record);
        assertTrue(streamed.getInfoProperty().contains("nightjar_macro = run(\"Adaptive Gamma"));
      }
    }
  }

  @Test
  public void stainsAreDrawnThroughTheirTablesAndRanges() {
    ImagePlus planes = stack(4, i -> new ShortProcessor(16, 16));
    planes.getStack().getProcessor(1).add(1000);
    planes.getStack().getProcessor(2).add(200);
    planes.setDimensions(2, 1, 2);
    CompositeImage image = new CompositeImage(planes, CompositeImage.COMPOSITE);
    LUT[] luts = {LUT.createLutFromColor(Color.GREEN), LUT.createLutFromColor(Color.MAGENTA)};
    luts[0].max = 1000;
    luts[1].max = 1000;
    image.setLuts(luts);
    assertTold("as it is displayed", Videos.save(image, file("a.mkv")));
    assertEquals(0xff33ff33, VideoFiles.read(file("a.mkv")).getProcessor().get(0));
  }

  @Test
  public void theRateIsTheOneAskedForOrTheCalibrations() {
    ImagePlus image = confetti(3);
    assertEquals(25, rate(image, 0), 1e-9);
    image.getCalibration().frameInterval = 300;
    assertEquals(25, rate(image, 0), 1e-9);
    image.getCalibration().frameInterval = 20;
    image.getCalibration().setTimeUnit("ms");
    assertEquals(50, rate(image, 0), 1e-9);
    assertEquals(30000 / 1001.0, rate(image, 29.97), 1e-9);
    assertEquals(0.4, rate(image, 0.4), 1e-9);
    assertEquals(1000, rate(image, 1000), 1e-9);
  }

  private double rate(ImagePlus image, double fps) {
    VideoFiles.write(image, file("a.mp4"), fps, Quality.SMALL, Monitor.SILENT);
    return VideoFiles.read(file("a.mp4")).getCalibration().fps;
  }

  @Test
  public void whatIsNoVideoIsRefused() throws IOException {
    assertRefused("no such file", () -> VideoFiles.read(file("a.mp4")));
    assertRefused("not a file", () -> VideoFiles.read(temporary.getRoot().toPath()));
    Files.createFile(file("a.mp4"));
    assertRefused("empty", () -> VideoFiles.read(file("a.mp4")));
    Files.writeString(file("a.mp4"), "A shopping list");
    assertRefused("not an MP4", () -> VideoFiles.read(file("a.mp4")));
  }

  @Test
  public void whatCannotBeAVideoIsRefused() {
    ImagePlus volumes = stack(4, t -> dark(8, 9, 9, 255, t));
    volumes.setDimensions(1, 2, 2);
    assertRefused("one series", () -> Videos.save(volumes, file("a.mp4")));
    assertRefused("mp4 or mkv", () -> Videos.save(confetti(1), file("a.avi")));
    ImagePlus large = new ImagePlus("", new ByteProcessor(4000, 3000));
    assertRefused("4096 x 2304", () -> Videos.save(large, file("a.mp4")));
  }

  @Test
  public void aVideoIsNeverWrittenOverItsOwnSource() throws IOException {
    Videos.save(confetti(2), file("a.mp4"));
    byte[] before = Files.readAllBytes(file("a.mp4"));
    ImagePlus image = VideoFiles.read(file("a.mp4"));
    ImagePlus result =
        (ImagePlus)
            Commands.settings("gamma", "").command().process(image, Monitor.SILENT).result();
    assertRefused("came from that file", () -> Videos.save(result, file("./a.mp4")));
    assertArrayEquals(before, Files.readAllBytes(file("a.mp4")));
    ImageFiles.close(image);
    Files.delete(file("a.mp4"));
    assertRefused("moved or changed", () -> image.getStack().getPixels(2));
  }

  @Test
  public void numberedFramesAreOneSeriesInNaturalOrder() {
    ImagePlus frames = confetti(11);
    for (int n = 1; n <= 11; n++) {
      ImageFiles.write(
          new ImagePlus("", frames.getStack().getProcessor(n)),
          file("f" + n + ".png"),
          notice -> {});
    }
    Path folder = temporary.getRoot().toPath();
    Videos.save(NumberedFrames.open(folder, 12), file("all.mkv"));
    assertSamePixels(frames, VideoFiles.read(file("all.mkv")));
    assertEquals(12, VideoFiles.read(file("all.mkv")).getCalibration().fps, 1e-9);
    assertTrue(NumberedFrames.gap(folder).isEmpty());
    ImageFiles.write(Pictures.photo(8, 8), file("f15.png"), notice -> {});
    assertTold("from f11.png to f15.png", NumberedFrames.gap(folder).stream().toList());
    assertRefused(
        "f15.png is 8 x 8", () -> NumberedFrames.open(folder, 0).getStack().getPixels(12));
  }
}
