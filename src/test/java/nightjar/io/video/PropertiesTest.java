package nightjar.io.video;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.pholser.junit.quickcheck.Property;
import com.pholser.junit.quickcheck.When;
import com.pholser.junit.quickcheck.runner.JUnitQuickcheck;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;

/** The parts of video that need no FFmpeg. */
@RunWith(JUnitQuickcheck.class)
public class PropertiesTest {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  @Property(trials = 50)
  public void aContainerIsCutOffJustWhenBytesAreMissing(@When(seed = 4) byte[] content)
      throws IOException {
    int size = content.length;
    List<ByteBuffer> heads =
        List.of(
            head().putInt(16 + size).put(ascii("mdat")).putLong(0),
            head().putInt(1).put(ascii("mdat")).putLong(16L + size),
            head().put(ascii("RIFF")).putInt(Integer.reverseBytes(8 + size)).put(ascii("AVI ")),
            head().putInt(0x1a45dfa3).putLong(1L << 56 | (4 + size)));
    Path file = temporary.getRoot().toPath().resolve("a");
    for (ByteBuffer head : heads) {
      byte[] whole = ByteBuffer.allocate(16 + size).put(head.array()).put(content).array();
      Container container = Container.of(Files.write(file, whole)).orElseThrow();
      assertFalse(container.isCutOff(file));
      assertTrue(
          container.isCutOff(Files.write(file, Arrays.copyOf(whole, 16 + size / 2 - 1)))
              || size < 2);
      // Any other bytes may be judged either way, but must be judged.
      container.isCutOff(Files.write(file, content));
    }
  }

  private static ByteBuffer head() {
    return ByteBuffer.allocate(16);
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }

  @Test
  public void everyOrientationFollowsItsMatrixAndCanBeUndone() {
    int width = 35;
    int height = 3;
    int[] stored = IntStream.range(0, width * height).toArray();
    for (int code = 0; code < 8; code++) {
      int p = code % 2 * 2 - 1;
      int q = code / 2 % 2 * 2 - 1;
      List<Integer> m =
          code < 4 ? List.of(p, 0, 0, 0, q, 0, 0, 0, 1) : List.of(0, p, 0, q, 0, 0, 0, 0, 1);
      Orientation orientation = new Orientation(m);
      int[] shown = (int[]) orientation.shown(stored, width, height);
      int across = code < 4 ? width : height;
      for (int i : stored) {
        // Pixel centres in half pixels, so that a negative one wraps to the far side.
        int x = m.get(0) * (2 * (i % width) + 1) + m.get(3) * (2 * (i / width) + 1);
        int y = m.get(1) * (2 * (i % width) + 1) + m.get(4) * (2 * (i / width) + 1);
        int down = width * height / across;
        assertEquals(
            i, shown[Math.floorMod(y, 2 * down) / 2 * across + Math.floorMod(x, 2 * across) / 2]);
      }
      assertArrayEquals(stored, (int[]) orientation.stored(shown, width, height));
    }
  }
}
