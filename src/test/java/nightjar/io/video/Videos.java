package nightjar.io.video;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import nightjar.compute.Monitor;
import nightjar.compute.Refusal;
import nightjar.io.ImageFiles;
import nightjar.testing.Commands;
import org.junit.function.ThrowingRunnable;

/** What the tests of video share. */
final class Videos {
  private Videos() {}

  /** Streams a video into another at strength 0, and returns the notices. */
  static List<String> copy(Path from, Path to) {
    List<String> notices = new ArrayList<>();
    ImagePlus image = VideoFiles.read(from);
    try {
      Monitor monitor = Monitor.telling(notices::add);
      Commands.settings("chromaticity", "strength=0").command().stream(image, to, monitor);
    } finally {
      ImageFiles.close(image);
    }
    return notices;
  }

  /** Saves an image, and returns the notices. */
  static List<String> save(ImagePlus image, Path file) {
    List<String> notices = new ArrayList<>();
    VideoFiles.write(image, file, notices::add);
    return notices;
  }

  /** An RGB stack's samples in the order of FFmpeg's rgb24. */
  static byte[] rgb(ImagePlus image) {
    byte[] bytes = new byte[3 * image.getWidth() * image.getHeight() * image.getStackSize()];
    int at = 0;
    for (int n = 1; n <= image.getStackSize(); n++) {
      for (int pixel : (int[]) image.getStack().getPixels(n)) {
        bytes[at++] = (byte) (pixel >> 16);
        bytes[at++] = (byte) (pixel >> 8);
        bytes[at++] = (byte) pixel;
      }
    }
    return bytes;
  }

  static void assertRefused(String words, ThrowingRunnable action) {
    String message = String.valueOf(assertThrows(words, Refusal.class, action).getMessage());
    assertTrue(message, message.contains(words));
    assertEquals(message, 1, message.lines().count());
  }

  static void assertTold(String words, List<String> notices) {
    assertTrue(notices.toString(), notices.size() == 1 && notices.get(0).contains(words));
  }
}
