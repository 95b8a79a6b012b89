package nightjar.io.video;

import static nightjar.io.video.Videos.assertTold;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import nightjar.testing.Needs;
import nightjar.testing.Pictures;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** What a video keeps on its way through Nightjar, as ffprobe sees it. */
public class WritingIT {
  private static final String SOUND = "-f lavfi -i sine=d=1:r=";

  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private Path file(String name) {
    return temporary.getRoot().toPath().resolve(name);
  }

  @Test
  public void everyCamerasClipKeepsItsFramesTimesColourAndSound() throws IOException {
    List<Path> clips;
    try (Stream<Path> listed = Files.list(Needs.shared("data/formats/video"))) {
      clips = listed.toList();
    }
    assertTrue(clips.size() >= 5);
    for (Path clip : clips) {
      Path copy = file("copy.mp4");
      Videos.copy(clip, copy);
      Probe.assertAlike(clip, copy);
      assertEquals(List.of("h264"), Probe.show(copy, "v", "stream=codec_name"));
      double psnr =
          Probe.psnr(
              Probe.pixels(
                  Probe.make(file("a.mkv"), "-i @ -frames 4 -an -c:v ffv1", clip), "yuv420p"),
              Probe.pixels(
                  Probe.make(file("b.mkv"), "-i @ -frames 4 -an -c:v ffv1", copy), "yuv420p"));
      assertTrue(clip + " " + psnr, psnr > 35);
    }
  }

  @Test
  public void unevenTimesFullRangeAndPixelShapeAreKept() {
    Path clip =
        Probe.pattern(
            file("uneven.mp4"),
            30,
            SOUND
                + "48000 -vf select=lt(mod(n\\,7)\\,3),setsar=4/3 -vsync vfr -bf 0 -pix_fmt yuvj420p");
    assertEquals(List.of(), Videos.copy(clip, file("copy.mp4")));
    Probe.assertAlike(clip, file("copy.mp4"));
    assertEquals(List.of(), Videos.copy(clip, file("copy.mkv")));
    assertArrayEquals(Probe.times(clip), Probe.times(file("copy.mkv")), 0.0005);
    for (String name : List.of("copy.mp4", "copy.mkv")) {
      assertEquals(
          List.of("4:3", "pc"),
          Probe.show(file(name), "v", "stream=sample_aspect_ratio,color_range"));
    }
    String packets = "packet=data_hash -show_data_hash md5";
    assertEquals(Probe.show(clip, "a", packets), Probe.show(file("copy.mkv"), "a", packets));
  }

  @Test
  public void everyQuarterTurnIsShownUprightAndKept() {
    Path upright = Probe.pattern(file("upright.mp4"), 2, "-pix_fmt yuv444p -qp 0");
    for (int degrees : new int[] {90, 180, 270}) {
      Path clip =
          Probe.make(file("turned.mp4"), "-i @ -c copy -metadata:s:v rotate=" + degrees, upright);
      byte[] shown = Probe.pixels(clip, "rgb24");
      assertTrue(Probe.psnr(shown, Videos.rgb(VideoFiles.read(clip))) > 55);
      Videos.copy(clip, file("copy.mp4"));
      Probe.assertAlike(clip, file("copy.mp4"));
      assertTrue(
          Probe.psnr(Probe.pixels(clip, "gray"), Probe.pixels(file("copy.mp4"), "gray")) > 40);
      Videos.copy(clip, file("copy.mkv"));
      assertTrue(Probe.psnr(shown, Probe.pixels(file("copy.mkv"), "rgb24")) > 50);
    }
  }

  @Test
  public void tenBitsComeThroughAnMkvAndAnMp4SaysThatTheyDoNot() {
    Path ramp =
        Probe.make(
            file("ramp.mkv"),
            "-f lavfi -i nullsrc=s=700x16:d=0.1,format=yuv444p10le,geq=150+X:512+Y:520-Y"
                + " -c:v ffv1 -colorspace bt2020nc -color_trc arib-std-b67 -color_primaries bt2020");
    assertEquals(List.of(), Videos.copy(ramp, file("copy.mkv")));
    assertArrayEquals(
        Probe.pixels(ramp, "yuv444p10le"), Probe.pixels(file("copy.mkv"), "yuv444p10le"));
    String colour = "stream=pix_fmt,color_space,color_transfer,color_primaries";
    assertEquals(Probe.show(ramp, "v", colour), Probe.show(file("copy.mkv"), "v", colour));
    assertTold("8 bits", Videos.copy(ramp, file("copy.mp4")));
  }

  @Test
  public void oddAndTinySizesAreKept() {
    for (int[] size : new int[][] {{1, 1}, {1, 17}, {37, 23}, {513, 511}}) {
      ImagePlus image = Pictures.stack(2, t -> Pictures.photo(size[0], size[1]).getProcessor());
      Videos.save(image, file("odd.mp4"));
      assertArrayEquals(
          new double[] {size[0], size[1], size[0], size[1]},
          Probe.numbers(file("odd.mp4"), "v", "frame=width,height"),
          0);
      assertEquals(size[0], VideoFiles.read(file("odd.mp4")).getWidth());
      double psnr = Probe.psnr(Videos.rgb(image), Probe.pixels(file("odd.mp4"), "rgb24"));
      assertTrue(size[0] + " " + psnr, psnr > 28);
      Videos.save(image, file("odd.mkv"));
      assertArrayEquals(Videos.rgb(image), Probe.pixels(file("odd.mkv"), "rgb24"));
    }
  }

  @Test
  public void soundThatAnMp4CannotHoldBecomesAac() {
    for (String how :
        List.of("44100 -ac 2 -c:a pcm_s16le", "8000 -c:a pcm_mulaw", "10000 -c:a adpcm_ms")) {
      Path clip = Probe.pattern(file("a.avi"), 30, SOUND + how + " -c:v mjpeg");
      assertTold("converted to AAC", Videos.copy(clip, file("copy.mp4")));
      assertArrayEquals(Probe.times(clip), Probe.times(file("copy.mp4")), 1e-6);
      byte[] before = samples(clip);
      byte[] after = samples(file("copy.mp4"));
      assertTrue(how + " " + Probe.psnr(before, after), Probe.psnr(before, after) > 40);
    }
  }

  @Test
  public void soundIsLeftOutWithANoticeOnceFramesAreDeleted() {
    ImagePlus image = VideoFiles.read(Probe.pattern(file("a.mp4"), 30, SOUND + "48000"));
    image.getStack().deleteSlice(3);
    image.setStack(image.getStack());
    assertTold("sound is left out", Videos.save(image, file("b.mp4")));
    assertEquals(
        List.of("30/1", "29"), Probe.show(file("b.mp4"), "v", "stream=avg_frame_rate,nb_frames"));
  }

  @Test
  public void alphaAndInterlacingAreLostWithANotice() {
    assertTold(
        "alpha",
        Videos.copy(Probe.pattern(file("a.mov"), 2, "-c:v png -pix_fmt rgba"), file("a.mkv")));
    assertTold(
        "Interlaced", Videos.copy(Probe.pattern(file("b.mp4"), 2, "-flags +ildct"), file("b.mkv")));
  }

  /** The first second of the sound, in 8 bits. */
  private byte[] samples(Path clip) {
    try {
      return Files.readAllBytes(
          Probe.make(file("sound.raw"), "-i @ -t 1 -ac 1 -ar 8000 -f u8", clip));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
