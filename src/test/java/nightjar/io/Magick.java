package nightjar.io;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import nightjar.testing.Needs;
import nightjar.testing.Shell;

/** ImageMagick, as the independent reader and writer. */
record Magick(Path folder) {
  /** The largest difference and the root of the mean square, in 255ths of the range. */
  record Difference(double largest, double typical) {}

  /**
   * Runs {@code convert} on a file with options that hold no spaces, and returns what it prints.
   */
  String convert(Path input, String options) throws IOException, InterruptedException {
    Needs.program("convert");
    List<String> command = new ArrayList<>(List.of("convert", "-quiet", input.toString()));
    command.addAll(List.of(options.strip().split(" +", -1)));
    Shell shell = Shell.run(folder, Map.of(), command);
    assertEquals(command + shell.err(), 0, shell.status());
    return shell.out();
  }

  /** Compares all pages as they are shown. Their sizes and profiles' names must be equal. */
  Difference compare(Path expected, Path actual) throws IOException, InterruptedException {
    String facts = see(expected);
    ByteBuffer a = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("seen.rgba")));
    assertEquals(actual.toString(), facts, see(actual));
    ByteBuffer b = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("seen.rgba")));
    double largest = 0;
    double squares = 0;
    for (int at = 0; at < a.limit(); at += 2) {
      // Nobody sees the colour of a pixel that is wholly transparent.
      if (at % 8 == 6 || a.getChar(at / 8 * 8 + 6) > 0) {
        double difference = Math.abs(a.getChar(at) - b.getChar(at)) / 257.0;
        largest = Math.max(largest, difference);
        squares += difference * difference;
      }
    }
    return new Difference(largest, Math.sqrt(2 * squares / a.limit()));
  }

  private String see(Path file) throws IOException, InterruptedException {
    return convert(
        file,
        (file.toString().endsWith(".webp") ? "-coalesce " : "")
            + "-format %[profile:icc]; -write info: -colorspace sRGB -auto-orient -depth 16 -endian MSB -write rgba:seen.rgba -format %wx%h, info:");
  }
}
