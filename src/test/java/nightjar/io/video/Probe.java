package nightjar.io.video;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import nightjar.testing.Needs;

/** The system's own FFmpeg, which makes clips for the tests and reads ours independently. */
final class Probe {
  private Probe() {}

  /** Makes a file with these arguments, in which "@" stands for the next of the inputs. */
  static Path make(Path file, String arguments, Path... inputs) {
    Path[] files = Arrays.copyOf(inputs, inputs.length + 1);
    files[inputs.length] = file;
    run("ffmpeg", "-y " + arguments + " @", files);
    return file;
  }

  /** Thirty frames a second of a moving pattern, 96 by 64, encoded with these arguments. */
  static Path pattern(Path file, int frames, String arguments) {
    return make(file, "-f lavfi -i testsrc2=s=96x64:r=30:d=" + frames / 30.0 + " " + arguments);
  }

  /** Every frame as it is shown, in one of FFmpeg's layouts. */
  static byte[] pixels(Path file, String layout) {
    return run(
        "ffmpeg",
        "-i @ -an -vsync passthrough -sws_flags bicubic+accurate_rnd+full_chroma_int -f rawvideo -pix_fmt "
            + layout
            + " -",
        file);
  }

  /** The decoded sound's checksum. */
  static String sound(Path file) {
    return text(run("ffmpeg", "-i @ -map 0:a -f md5 -", file));
  }

  /** What ffprobe says of the streams of a kind, "v" or "a": one value a line. */
  static List<String> show(Path file, String kind, String entries) {
    String arguments =
        "-select_streams " + kind + " -show_entries " + entries + " -of default=nw=1:nk=1 @";
    return text(run("ffprobe", arguments, file)).lines().toList();
  }

  static double[] numbers(Path file, String kind, String entries) {
    return show(file, kind, entries).stream().mapToDouble(Double::parseDouble).toArray();
  }

  /** When each frame is shown. */
  static double[] times(Path file) {
    return numbers(file, "v", "frame=best_effort_timestamp_time");
  }

  /** Checks an MP4's frames, times, shape, colour and sound against its original's. */
  static void assertAlike(Path original, Path copy) {
    String name = String.valueOf(original.getFileName());
    assertArrayEquals(name, times(original), times(copy), 1e-6);
    for (String kind : List.of("v", "a")) {
      String span = "stream=start_time,duration";
      assertArrayEquals(name, numbers(original, kind, span), numbers(copy, kind, span), 1e-4);
    }
    String picture =
        "stream=width,height,color_space,color_transfer,color_primaries:stream_side_data=rotation";
    assertEquals(name, show(original, "v", picture), show(copy, "v", picture));
    assertEquals(name, isFullRange(original), isFullRange(copy));
    if (!show(original, "a", "stream=index").isEmpty()) {
      assertEquals(name, sound(original), sound(copy));
    }
  }

  /** The peak signal to noise ratio between 8-bit samples, in decibels. */
  static double psnr(byte[] a, byte[] b) {
    assertEquals(a.length, b.length);
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      double difference = (a[i] & 0xff) - (b[i] & 0xff);
      sum += difference * difference;
    }
    return 10 * Math.log10(255.0 * 255 * a.length / sum);
  }

  private static boolean isFullRange(Path file) {
    return show(file, "v", "stream=color_range").contains("pc");
  }

  private static byte[] run(String program, String arguments, Path... files) {
    Needs.program(program);
    List<String> command = new ArrayList<>(List.of(program, "-v", "error"));
    int next = 0;
    for (String word : arguments.strip().split(" +", -1)) {
      command.add(word.equals("@") ? "file:" + files[next++] : word);
    }
    try {
      Process process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
      process.getOutputStream().close();
      byte[] out = process.getInputStream().readAllBytes();
      assertEquals(command.toString(), 0, process.onExit().join().exitValue());
      return out;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.UTF_8);
  }
}
