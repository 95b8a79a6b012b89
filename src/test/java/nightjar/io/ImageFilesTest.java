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

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import nightjar.adapter.Colours;
import nightjar.compute.Refusal;
import nightjar.testing.Commands;
import nightjar.testing.Pictures;
import nightjar.testing.Scratch;
import org.junit.Rule;
import org.junit.Test;

/** What holds for files of any format. PhotosTest and TiffTest have what is special to theirs. */
public class ImageFilesTest {
  @Rule public final Scratch folder = new Scratch();

  private ImagePlus roundTrip(ImagePlus image, String name) {
    return ImageFiles.read(folder.write(image, name));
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
    assertEquals(List.of(), folder.notices());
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
    folder.write(result, "b.jpg");
    assertEquals(folder.notices().toString(), 2, folder.notices().size());
  }

  @Test
  public void aMisnamedFileIsKnownByItsContent() throws IOException {
    Path tiff = folder.write(photo(9, 7), "a.tif");
    assertIdentical(photo(9, 7), ImageFiles.read(Files.move(tiff, tiff.resolveSibling("a.png"))));
  }

  @Test
  public void emptyAndAbsentFilesAreNamed() throws IOException {
    folder.assertRefused(new byte[0], "empty");
    Path absent = folder.getRoot().toPath().resolve("a.png");
    String message = assertThrows(Refusal.class, () -> ImageFiles.read(absent)).getMessage();
    assertTrue(message, message.contains("a.png: there is no such file"));
  }

  @Test
  public void aRefusedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.getRoot().toPath().resolve("a.png"), "old");

    assertThrows(Refusal.class, () -> folder.write(stack(3, t -> dark(8, 4, 4, 255, t)), "a.png"));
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
