package nightjar.command;

import static nightjar.testing.Pictures.assertIdentical;
import static nightjar.testing.Pictures.dark;
import static nightjar.testing.Pictures.image;
import static nightjar.testing.Pictures.mean;
import static nightjar.testing.Pictures.photo;
import static nightjar.testing.Pictures.plane;
import static nightjar.testing.Pictures.stack;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import nightjar.command.base.BadSetting;
import nightjar.compute.Refusal;
import nightjar.testing.Commands;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Estimates that are saved from one image and applied to others. */
public class FrozenMappingTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private Path file;
  private String save;
  private String use;

  @Before
  public void name() {
    file = folder.getRoot().toPath().resolve("my control.txt");
    save = "save=[" + file + "]";
    use = "estimates=[" + file + "]";
  }

  /** Two stains in two slices and two frames, each plane dimmer than the last. */
  private static ImagePlus experiment(double top) {
    ImagePlus image = stack(8, i -> dark(16, 48, 40, top * (1 - 0.1 * i), i));
    image.setDimensions(2, 2, 2);
    return image;
  }

  @Test
  public void theSavingRunGivesWhatTheFileGives() {
    for (ImagePlus input : new ImagePlus[] {photo(64, 48), experiment(9000)}) {
      assertIdentical(Commands.run("auto", save, input), Commands.run("auto", use, input));
    }
  }

  @Test
  public void everyPlaneOfSampleAndControlGetsOneCurveForEachStain() {
    String global = " local=false denoise=0";
    ImagePlus[] inputs = {experiment(9000), experiment(4000)};
    ImagePlus[] results = {
      Commands.run("auto", save + global, inputs[0]), Commands.run("auto", use + global, inputs[1])
    };
    Map<String, Integer> curves = new HashMap<>();
    for (int i = 0; i < 16; i++) {
      ImageProcessor input = plane(inputs[i / 8], i % 8);
      ImageProcessor result = plane(results[i / 8], i % 8);
      for (int p = 0; p < input.getPixelCount(); p++) {
        int value = result.get(p);
        assertEquals(value, (int) curves.computeIfAbsent(i % 2 + " " + input.get(p), key -> value));
      }
    }
    assertTrue(mean(plane(results[1], 0)) < 0.7 * mean(plane(results[0], 0)));
  }

  @Test
  public void estimatesForAnotherKindOfImageAreRefused() {
    Commands.run("auto", save, image(dark(16, 32, 32, 9000, 1)));
    assertRefused(use, photo(32, 32), "one channel, but the image has colour");
    assertRefused(use, experiment(9000), "2 separate channels");
    ImagePlus shallow = image(dark(8, 32, 32, 255, 1));
    assertRefused(use, shallow, "16 bits");
    ImagePlus result = Commands.run("auto", use + " black=0 white=100", shallow);
    assertEquals("100", result.getStringProperty("nightjar_used_white"));
  }

  @Test
  public void anotherFileIsNeitherReplacedNorUsed() throws IOException {
    assertThrows(BadSetting.class, () -> Commands.run("auto", use, photo(8, 8)));
    Files.writeString(file, "my notes");
    assertRefused(save, photo(8, 8), "another name");
    assertEquals("my notes", Files.readString(file));
    assertThrows(BadSetting.class, () -> Commands.run("auto", use, photo(8, 8)));
    assertThrows(BadSetting.class, () -> Commands.run("auto", use + " " + save, photo(8, 8)));
  }

  private static void assertRefused(String options, ImagePlus image, String words) {
    String message =
        assertThrows(Refusal.class, () -> Commands.run("auto", options, image)).getMessage();
    assertTrue(message, message.contains(words));
  }
}
