package nightjar.image;

import static nightjar.testing.Pictures.dark;
import static nightjar.testing.Pictures.image;
import static nightjar.testing.Pictures.plane;
import static nightjar.testing.Pictures.stack;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.util.List;
import java.util.Optional;
import nightjar.adapter.Colours;
import nightjar.adapter.Subject;
import nightjar.compute.Job;
import nightjar.compute.Monitor;
import nightjar.compute.Refusal;
import nightjar.testing.Commands;
import nightjar.testing.Pictures;
import org.junit.Test;

/** What is colour, what is time, and where black and white lie. */
public class LayoutTest {
  private static Layout layout(ImagePlus image, String options) {
    Reading reading = Commands.settings("chromaticity", options).command().reading();
    return Layout.of(
        Subject.of(image, Optional.empty()).stack(), reading, new Job(3, Monitor.SILENT));
  }

  private static Levels levels(ImageProcessor plane) {
    return layout(image(plane), "").statedLevels().get(0);
  }

  private static ImagePlus channels(int count) {
    ImagePlus image = stack(count, c -> plane(16, 8, 8, (x, y) -> 100 * (c + 1) + x));
    image.setDimensions(count, 1, 1);
    return image;
  }

  @Test
  public void aPlainStackIsTimeUnlessItHasASliceSpacing() {
    ImagePlus stack = stack(5, t -> dark(8, 8, 8, 255, t));
    assertEquals(5, layout(stack, "").stack().frames());
    assertEquals(5, layout(stack, "axis=depth").stack().slices());
    stack.getCalibration().pixelDepth = 0.5;
    assertEquals(5, layout(stack, "").stack().slices());
    assertEquals(5, layout(stack, "axis=time").stack().frames());
    stack.getCalibration().frameInterval = 2;
    assertEquals(5, layout(stack, "").stack().frames());
  }

  @Test
  public void stainsHaveTheirOwnRangeAndPhotographsTheirTypes() {
    assertEquals(
        List.of(new Levels(100, 107), new Levels(200, 207), new Levels(300, 307)),
        layout(channels(3), "").statedLevels());
    ImagePlus photograph = channels(3);
    photograph.setProp(Colours.PHOTOGRAPH, "true");
    assertEquals(layout(channels(3), "channels=color").groups(), layout(photograph, "").groups());
    assertEquals(new Levels(0, 65535), layout(photograph, "").groups().get(0).levels().get(2));
    assertEquals(3, layout(Pictures.photo(8, 8), "channels=separate").groups().size());
  }

  @Test
  public void levelsMayBeGivenForAllChannelsOrForEach() {
    assertEquals(
        List.of(new Levels(5, 900), new Levels(5, 4095)),
        layout(channels(2), "black=5 white=900/4095").statedLevels());
    ImagePlus signed = image(plane(16, 8, 8, (x, y) -> 32768 - 50 + 20 * x));
    signed.getLocalCalibration().setSigned16BitCalibration();
    assertEquals(new Levels(-50, 90), layout(signed, "").statedLevels().get(0));
    assertEquals(32758, layout(signed, "black=-10").groups().get(0).levels().get(0).black(), 0);
  }

  @Test
  public void readingsThatDoNotFitTheImageAreRefused() {
    for (String options : List.of("channels=color", "white=1/2/3", "black=150")) {
      String message = assertThrows(Refusal.class, () -> layout(channels(2), options)).getMessage();
      assertTrue(message, message.contains(options.split("=")[0]));
    }
  }

  @Test
  public void oneRealSpotCountsAndAHotOrDeadPixelDoesNot() {
    ImageProcessor plane =
        plane(
            16,
            300,
            300,
            (x, y) -> 1000 + 2000 * Math.exp(-(Math.pow(x - 70, 2) + Math.pow(y - 200, 2)) / 2));
    plane.set(9, 9, 9000);
    plane.set(200, 30, 0);
    assertEquals(new Levels(1000, 3000), levels(plane));
  }

  @Test
  public void theRangeCoversEveryFrame() {
    assertEquals(
        new Levels(10, 407),
        layout(stack(5, t -> plane(16, 8, 8, (x, y) -> (t == 3 ? 400 : 10) + x)), "")
            .statedLevels()
            .get(0));
  }

  @Test
  public void dataWithNoRangeOfItsOwnStillGetsLevels() {
    assertEquals(new Levels(0, 65535), levels(plane(16, 8, 8, (x, y) -> 700)));
    assertEquals(new Levels(0, 40), levels(plane(32, 8, 8, (x, y) -> 40)));
    assertEquals(Levels.UNIT, levels(plane(32, 8, 8, (x, y) -> Double.NaN)));
    assertEquals(new Levels(0, 90), levels(plane(16, 8, 8, (x, y) -> x == 3 && y == 3 ? 90 : 0)));
  }
}
