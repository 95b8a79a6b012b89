package nightjar.command;

import static nightjar.testing.Pictures.image;
import static nightjar.testing.Pictures.plane;
import static nightjar.testing.Pictures.rgb;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import nightjar.io.ImageFiles;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** The hard cases that need a heap of a certain size. Every enhancing command runs them. */
@RunWith(Parameterized.class)
public class MemoryCasesIT {
  @ClassRule public static final TemporaryFolder COMMON = new TemporaryFolder();

  private static Path large;
  private static Heap ample;
  private static Heap small;

  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  @Parameterized.Parameter public Contestant command;

  @Parameterized.Parameters(name = "{0}")
  public static List<Contestant> commands() {
    return Contestant.ALL;
  }

  /** 24 megapixels that do not change down a column, so that any seam between bands shows. */
  @BeforeClass
  public static void start() throws IOException {
    ample = new Heap("2g");
    small = new Heap("256m");
    large = COMMON.getRoot().toPath().resolve("large.tif");
    ImageProcessor bars = plane(8, 6000, 4000, (x, y) -> 20 + x / 100 + x / 7 % 2 * 10);
    ImageFiles.write(
        image(rgb(bars, bars, plane(8, 6000, 4000, (x, y) -> 30))), large, notice -> {});
  }

  @AfterClass
  public static void stop() {
    ample.close();
    small.close();
  }

  @Test(timeout = 240_000)
  public void twentyFourMegapixelsFinishInTwoGigabytesWithoutSeams() throws IOException {
    Path output = temporary.getRoot().toPath().resolve("out.tif");
    assertEquals(Heap.DONE, ample.run(command, large, output));
    ImageProcessor result = ImageFiles.read(output).getProcessor();
    for (int y = 1; y < 4000; y++) {
      for (int x = 0; x < 6000; x += 53) {
        assertEquals(result.get(x, y - 1) >> 8 & 0xff, result.get(x, y) >> 8 & 0xff, 1);
      }
    }
  }

  @Test(timeout = 60_000)
  public void twentyFourMegapixelsAreRefusedInASmallHeap() throws IOException {
    String answer = small.run(command, large, temporary.getRoot().toPath().resolve("out.tif"));
    assertTrue(
        answer, answer.matches(".*Refusal: .* needs about \\d+ MB .* JAVA_OPTS=-Xmx\\d+m\\."));
    assertArrayEquals(new String[0], temporary.getRoot().list());
  }
}
