package nightjar.io.photo;

import static nightjar.testing.Pictures.assertIdentical;
import static nightjar.testing.Pictures.dark;
import static nightjar.testing.Pictures.image;
import static nightjar.testing.Pictures.photo;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import nightjar.io.ImageFiles;
import nightjar.io.picture.Marks;
import nightjar.testing.Commands;
import nightjar.testing.Scratch;
import org.junit.Rule;
import org.junit.Test;

/** What photographs say beside their pixels, and photographs that are broken. */
public class PhotosTest {
  @Rule public final Scratch folder = new Scratch();

  private static Path insert(Path file, int place, String hex) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Photos.inserting(out, place, HexFormat.of().parseHex(hex)).write(Files.readAllBytes(file));
    return Files.write(file, out.toByteArray());
  }

  @Test
  public void aProfileTravelsWithTheSamplesAndIsNotApplied() {
    // Padded so that a JPEG needs three segments for it.
    byte[] profile =
        Arrays.copyOf(ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData(), 150_000);
    ImagePlus marked = photo(30, 20);
    Marks.setBytes(marked, Marks.PROFILE, profile);
    ImagePlus result = Commands.run("gamma", "strength=0", marked);
    for (String name : List.of("a.png", "a.jpg", "a.tif", "a.ome.tif")) {
      ImagePlus plain = ImageFiles.read(folder.write(photo(30, 20), name));
      ImagePlus back = ImageFiles.read(folder.write(result, name));
      assertArrayEquals(name, profile, Marks.bytes(back, Marks.PROFILE));
      assertIdentical(plain, back);
    }
    assertEquals(List.of(), folder.notices());
    folder.write(result, "a.bmp");
    ImagePlus grey = image(dark(8, 9, 7, 255, 1));
    Marks.setBytes(grey, Marks.PROFILE, profile);
    folder.write(grey, "a.png");
    assertEquals(
        2,
        folder.notices().stream()
            .filter(notice -> notice.contains("without the colour profile"))
            .count());
  }

  @Test
  public void aPngKeepsItsGammaAndOtherFormatsSaySo() throws IOException {
    String linear = "0000000467414d41000186a031e8965f";
    ImagePlus result =
        Commands.run(
            "gamma", "", ImageFiles.read(insert(folder.write(photo(9, 7), "a.png"), 33, linear)));
    assertTrue(
        HexFormat.of()
            .formatHex(Files.readAllBytes(folder.write(result, "b.png")))
            .contains(linear));
    assertEquals(List.of(), folder.notices());
    folder.write(result, "b.tif");
    assertTrue(folder.notices().toString(), folder.notices().get(0).contains("gamma"));
  }

  @Test
  public void aLostPixelSizeIsSaid() {
    ImagePlus image = photo(9, 7);
    image.getCalibration().setUnit("µm");
    image.getCalibration().pixelWidth = 0.2;
    folder.write(image, "a.png");
    assertTrue(folder.notices().toString(), folder.notices().get(0).contains("pixel size"));
  }

  @Test
  public void exifTurnsAJpegOnceOnly() throws IOException {
    Path file = folder.write(photo(30, 20), "a.jpg");
    ImagePlus turned = image(ImageFiles.read(file).getProcessor().rotateRight());
    insert(
        file,
        20,
        "ffe10022457869660000"
            + "4d4d002a00000008"
            + "0001"
            + "011200030000000100060000"
            + "00000000");
    assertIdentical(turned, ImageFiles.read(file));
    assertEquals(20, ImageFiles.read(folder.write(ImageFiles.read(file), "b.jpg")).getWidth());
  }

  @Test
  public void aPhotographCutAnywhereIsRefused() throws IOException {
    for (String name : List.of("a.png", "a.jpg", "a.bmp")) {
      byte[] whole = Files.readAllBytes(folder.write(photo(12, 9), name));
      for (int length = whole.length - 1; length >= 4; length -= 7) {
        folder.assertRefused(Arrays.copyOf(whole, length), "cut off");
      }
    }
  }

  @Test
  public void aJpegWithAHoleIsRefusedThoughItEndsProperly() throws IOException {
    byte[] whole = Files.readAllBytes(folder.write(photo(90, 70), "a.jpg"));
    byte[] mended = Arrays.copyOf(whole, whole.length * 2 / 3);
    ByteBuffer.wrap(mended).putShort(mended.length - 2, (short) 0xffd9);
    folder.assertRefused(mended, "cut off");
  }

  @Test
  public void absurdSizesAreRefusedAgainstTheLimit() throws IOException {
    String limit = "60000 x 60000 pixels, and the limit is 536 million";
    ByteBuffer png = ByteBuffer.wrap(Files.readAllBytes(folder.write(photo(9, 7), "a.png")));
    folder.assertRefused(png.putInt(16, 60000).putInt(20, 60000).array(), limit);
    ByteBuffer bmp =
        ByteBuffer.wrap(Files.readAllBytes(folder.write(photo(9, 7), "a.bmp")))
            .order(ByteOrder.LITTLE_ENDIAN);
    folder.assertRefused(bmp.putInt(18, 60000).putInt(22, 60000).array(), limit);
    byte[] jpeg = Files.readAllBytes(folder.write(photo(9, 7), "a.jpg"));
    int frame = new String(jpeg, StandardCharsets.ISO_8859_1).indexOf("\u00ff\u00c0");
    folder.assertRefused(
        ByteBuffer.wrap(jpeg).putInt(frame + 5, 60000 << 16 | 60000).array(), limit);
    folder.assertRefused(
        ByteBuffer.wrap(jpeg).putInt(frame + 5, 23000 << 16 | 23000).array(), "MB of memory");
    folder.assertRefused(
        ByteBuffer.wrap(jpeg).putInt(frame + 5, 6000 << 16 | 6000).array(), "cut off");
  }

  @Test
  public void aPngWithAnyBitChangedIsRefused() throws IOException {
    byte[] whole = Files.readAllBytes(folder.write(photo(12, 9), "a.png"));
    for (int at = 8; at < whole.length; at += 3) {
      byte[] bytes = whole.clone();
      bytes[at] ^= (byte) (1 << at % 8);
      folder.assertRefused(bytes, "Cannot open");
    }
  }
}
