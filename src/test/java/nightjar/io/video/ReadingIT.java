package nightjar.io.video;

import static nightjar.io.video.Videos.assertRefused;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import nightjar.io.ImageFiles;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Videos as other programs write them, read against the system's FFmpeg. */
public class ReadingIT {
  private static final String OPEN_GROUPS =
      "-vf hue=s=0 -c:v libx264 -g 30 -bf 3 -x264-params open-gop=1:scenecut=0";

  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private Path file(String name) {
    return temporary.getRoot().toPath().resolve(name);
  }

  @Test
  public void anyFrameIsTheOneThatPlayingGives() {
    Path whole = Probe.pattern(file("open.mp4"), 150, OPEN_GROUPS);
    List<Path> clips =
        List.of(
            whole,
            Probe.make(file("open.mkv"), "-i @ -c copy", whole),
            Probe.make(file("untimed.avi"), "-i @ -c copy -bsf:v h264_mp4toannexb", whole),
            Probe.make(file("trimmed.mp4"), "-ss 1.3 -i @ -c copy", whole),
            Probe.make(
                file("fragments.mp4"), "-i @ -c copy -movflags frag_keyframe+empty_moov", whole),
            Probe.make(file("unindexed.mkv"), "-i @ -c copy -live 1", whole),
            Probe.pattern(file("mpeg4.avi"), 150, "-vf hue=s=0 -c:v mpeg4 -bf 2 -q:v 3"),
            Probe.pattern(
                file("interlaced.mov"), 150, "-vf hue=s=0 -c:v libx264 -g 40 -flags +ildct"),
            Probe.pattern(file("mjpeg.avi"), 60, "-vf hue=s=0 -c:v mjpeg"),
            Probe.pattern(file("vp8.mkv"), 90, "-vf hue=s=0 -c:v libvpx -g 30 -deadline realtime"));
    for (Path clip : clips) {
      ImagePlus image = VideoFiles.read(clip);
      double psnr = Probe.psnr(Probe.pixels(clip, "rgb24"), Videos.rgb(image));
      assertTrue(clip + " " + psnr, psnr > 50);
      Object[] played =
          IntStream.rangeClosed(1, image.getStackSize())
              .mapToObj(image.getStack()::getPixels)
              .toArray();
      ImageFiles.close(image);
      for (int n : new Random(1).ints(40, 0, played.length).toArray()) {
        assertArrayEquals(
            clip + " " + n, (int[]) played[n], (int[]) image.getStack().getPixels(n + 1));
      }
      ImageFiles.close(image);
    }
  }

  @Test
  public void aSlidingWindowDecodesEachFrameOnceAndAJumpOnlyItsGroup() {
    Path clip = Probe.pattern(file("long.mp4"), 300, OPEN_GROUPS);
    try (Reader reader = Reader.open(Source.of(clip))) {
      for (int t = 0; t < 300; t++) {
        for (int offset : new int[] {9, -8, 0, 3}) {
          reader.frame(Math.max(0, Math.min(299, t + offset)));
        }
      }
      assertEquals(300, reader.decoded());
      reader.frame(130);
      assertTrue("decoded " + reader.decoded(), reader.decoded() <= 330);
    }
  }

  @Test
  public void everyMatrixRangeAndLayoutGivesFfmpegsColours() {
    for (String how :
        List.of(
            "-pix_fmt yuv444p -colorspace bt709 -c:v ffv1",
            "-pix_fmt yuv444p -colorspace bt470bg -color_range pc -c:v ffv1",
            "-pix_fmt yuv444p -colorspace bt2020nc -c:v ffv1",
            "-pix_fmt yuv444p -colorspace smpte240m -c:v ffv1",
            "-pix_fmt yuvj444p -c:v mjpeg",
            "-pix_fmt bgr0 -c:v ffv1",
            "-pix_fmt pal8 -c:v png")) {
      Path clip = Probe.pattern(file("colours.mkv"), 2, how);
      double psnr = Probe.psnr(Probe.pixels(clip, "rgb24"), Videos.rgb(VideoFiles.read(clip)));
      assertTrue(how + " " + psnr, psnr > 55);
    }
  }

  @Test
  public void halvedChromaIsPlacedWhereTheFileSays() {
    Path clip = Probe.pattern(file("left.mp4"), 2, "-pix_fmt yuv420p");
    Path whole =
        Probe.make(
            file("whole.mkv"),
            "-i @ -vf scale=in_h_chr_pos=0:in_v_chr_pos=128 -pix_fmt yuv444p16le -c:v ffv1",
            clip);
    double psnr = Probe.psnr(Probe.pixels(whole, "rgb24"), Videos.rgb(VideoFiles.read(clip)));
    assertTrue("" + psnr, psnr > 50);
  }

  @Test
  public void cutOffFilesAreRefusedWhereverTheyEnd() throws IOException {
    for (String name : List.of("a.mp4", "a.mov", "a.mkv", "a.avi")) {
      String how = name.endsWith("mp4") ? "-movflags faststart" : "";
      byte[] whole = Files.readAllBytes(Probe.pattern(file(name), 30, how));
      for (int length :
          new int[] {13, 40, whole.length / 3, whole.length * 9 / 10, whole.length - 1}) {
        Path cut = Files.write(file("cut-" + name), Arrays.copyOf(whole, length));
        assertRefused("cut off", () -> VideoFiles.read(cut));
      }
    }
  }

  @Test
  public void aDamagedFrameStopsARunAndLeavesNoFile() throws IOException {
    Path clip = Probe.pattern(file("a.mp4"), 60, "-c:v libx264");
    byte[] bytes = Files.readAllBytes(clip);
    Arrays.fill(bytes, bytes.length / 2, bytes.length / 2 + 900, (byte) 0x55);
    Files.write(clip, bytes);
    assertRefused("damaged", () -> Videos.copy(clip, file("b.mp4")));
    assertArrayEquals(new String[] {"a.mp4"}, temporary.getRoot().list());
  }

  @Test
  public void aFileWithoutPicturesOrOfAnAbsurdSizeIsRefused() throws IOException {
    Path sound = Probe.make(file("sound.mp4"), "-f lavfi -i sine=d=0.2");
    assertRefused("no pictures", () -> VideoFiles.read(sound));
    Path clip = Probe.pattern(file("a.avi"), 1, "-c:v rawvideo");
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(clip)).order(ByteOrder.LITTLE_ENDIAN);
    int format = new String(bytes.array(), StandardCharsets.ISO_8859_1).indexOf("strf");
    Files.write(clip, bytes.putInt(format + 12, 90_000).putInt(format + 16, 90_000).array());
    assertRefused("the limit is 16384", () -> VideoFiles.read(clip));
  }

  @Test
  public void neitherAPlaylistNorANameReachesAnythingElse() throws IOException {
    Path real = Probe.pattern(file("real.mp4"), 2, "");
    try (ServerSocket listener = new ServerSocket(0, 9, InetAddress.getByName("127.0.0.1"))) {
      String address = "127.0.0.1:" + listener.getLocalPort();
      String hls = "#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\n%s\n#EXT-X-ENDLIST\n";
      for (String list :
          List.of(
              hls.formatted("http://" + address + "/a.ts"),
              hls.formatted("real.mp4"),
              "ffconcat version 1.0\nfile real.mp4\n")) {
        Path misnamed = Files.writeString(file("list.mp4"), list);
        assertRefused("not an MP4", () -> VideoFiles.read(misnamed));
        // FFmpeg's own limits hold too, without the look at the first bytes.
        for (Container container : Container.values()) {
          Source source =
              new Source(
                  misnamed, container, Files.size(misnamed), Files.getLastModifiedTime(misnamed));
          assertRefused("list.mp4", () -> Reader.open(source));
        }
      }
      for (String name :
          List.of("tcp:" + address, "http://" + address + "/a.mp4", "concat:" + real)) {
        assertRefused("no such file", () -> VideoFiles.read(Path.of(name)));
      }
      Path odd = file("tcp:" + address + "?a [1] %d.MP4");
      Videos.copy(real, odd);
      assertEquals(2, VideoFiles.read(odd).getStackSize());
      listener.setSoTimeout(50);
      assertThrows(SocketTimeoutException.class, listener::accept);
    }
  }
}
