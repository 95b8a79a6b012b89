package nightjar.io;

import static nightjar.testing.Pictures.assertIdentical;
import static nightjar.testing.Pictures.dark;
import static nightjar.testing.Pictures.image;
import static nightjar.testing.Pictures.photo;
import static nightjar.testing.Pictures.stack;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.process.LUT;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import nightjar.adapter.Colours;
import nightjar.compute.Refusal;
import nightjar.io.disk.WholeFile;
import nightjar.testing.Commands;
import nightjar.testing.Pictures;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Files through a round trip, and files that are not what they should be. */
public class ImageFilesTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private final List<String> notices = new ArrayList<>();

  private Path write(ImagePlus image, String name) {
    Path file = folder.getRoot().toPath().resolve(name);
    ImageFiles.write(image, file, notices::add);
    return file;
  }

  private ImagePlus roundTrip(ImagePlus image, String name) {
    return ImageFiles.read(write(image, name));
  }

  @Test
  public void losslessFormatsKeepEverySample() {
    for (String name : List.of("a.png", "a.BMP", "deep/er/a b.tiff")) {
      assertIdentical(photo(37, 23), roundTrip(photo(37, 23), name));
      assertIdentical(
          image(dark(8, 37, 23, 255, 1)), roundTrip(image(dark(8, 37, 23, 255, 1)), name));
    }
    assertIdentical(
        image(dark(16, 9, 7, 65535, 1)), roundTrip(image(dark(16, 9, 7, 65535, 1)), "a.png"));
    assertIdentical(image(dark(32, 9, 7, 1, 1)), roundTrip(image(dark(32, 9, 7, 1, 1)), "a.tif"));
    assertTrue(
        Pictures.psnr(
                photo(64, 48).getProcessor(), roundTrip(photo(64, 48), "a.jpeg").getProcessor())
            > 35);
    assertEquals(List.of(), notices);
  }

  @Test
  public void sixteenBitColourWithAlphaSurvivesARun() {
    ImagePlus rgba = stack(4, c -> dark(16, 20, 10, 65535, c));
    rgba.setDimensions(4, 1, 1);
    rgba.setProp(Colours.PHOTOGRAPH, "true");
    rgba.setProp(Colours.ALPHA, "true");
    ImagePlus result = Commands.run("chromaticity", "", roundTrip(rgba, "a.png"));
    assertEquals("color", result.getStringProperty("nightjar_used_channels"));
    assertIdentical(result, roundTrip(result, "b.png"));
    assertEquals(
        0, Pictures.largestDifference(Pictures.plane(rgba, 3), Pictures.plane(result, 3)), 0);
    assertTrue(Colours.isPhotograph(roundTrip(result, "b.tif")));
    write(result, "b.jpg");
    assertEquals(notices.toString(), 2, notices.size());
  }

  @Test
  public void aTiffKeepsWhatImageJKnows() {
    ImagePlus plain = stack(12, i -> dark(16, 9, 7, 4000, i));
    plain.setDimensions(2, 3, 2);
    plain.getStack().setSliceLabel("fifth", 5);
    CompositeImage image = new CompositeImage(plain, CompositeImage.COLOR);
    image.setChannelLut(LUT.createLutFromColor(Color.CYAN), 2);
    image.getCalibration().setUnit("µm");
    image.getCalibration().pixelWidth = 0.25;
    image.setOverlay(new Overlay(new Roi(1, 2, 3, 4)));
    image.setProperty("Info", "a = b");
    CompositeImage back = (CompositeImage) roundTrip(image, "a.tif");
    assertIdentical(image, back);
    assertArrayEquals(image.getDimensions(), back.getDimensions());
    assertArrayEquals(image.getChannelLut(2).getBytes(), back.getChannelLut(2).getBytes());
    assertEquals(
        List.of("fifth", "µm", 0.25, 1, "a = b"),
        List.of(
            back.getStack().getSliceLabel(5),
            back.getCalibration().getUnit(),
            back.getCalibration().pixelWidth,
            back.getOverlay().size(),
            back.getInfoProperty()));
  }

  @Test
  public void aMisnamedFileIsKnownByItsContent() throws IOException {
    Path tiff = write(photo(9, 7), "a.tif");
    assertIdentical(photo(9, 7), ImageFiles.read(Files.move(tiff, tiff.resolveSibling("a.png"))));
  }

  @Test
  public void emptyCutOffAndAbsentFilesAreNamed() throws IOException {
    for (String name : List.of("a.png", "a.jpg", "a.bmp", "a.tif")) {
      Path file = write(photo(90, 70), name);
      byte[] whole = Files.readAllBytes(file);
      for (int length : new int[] {0, 5, 40, whole.length * 2 / 3}) {
        Files.write(file, Arrays.copyOf(whole, length));
        String message =
            assertThrows(name + length, Refusal.class, () -> ImageFiles.read(file)).getMessage();
        assertTrue(message, message.contains(name) && message.lines().count() == 1);
      }
      Files.delete(file);
      assertTrue(
          assertThrows(Refusal.class, () -> ImageFiles.read(file))
              .getMessage()
              .contains("no such file"));
    }
  }

  @Test
  public void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.getRoot().toPath().resolve("a.png"), "old");
    assertThrows(
        Refusal.class,
        () ->
            WholeFile.write(
                file,
                out -> {
                  out.write(new byte[100_000]);
                  throw new IOException("No space left on device");
                }));
    assertThrows(Refusal.class, () -> write(stack(3, t -> dark(8, 4, 4, 255, t)), "a.png"));
    assertEquals("old", Files.readString(file));
    assertArrayEquals(new String[] {"a.png"}, folder.getRoot().list());
  }

  @Test
  public void textIsReadAsEditorsSaveIt() throws IOException {
    Path file = folder.newFile().toPath();
    for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
      assertEquals(
          "µ\nb\n", TextFiles.read(Files.write(file, "\uFEFFµ\r\nb\r".getBytes(encoding))));
    }
    Files.write(file, "µm".getBytes("ISO-8859-1"));
    assertTrue(
        assertThrows(Refusal.class, () -> TextFiles.read(file)).getMessage().contains("UTF-8"));
  }
}
