package nightjar.io;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import nightjar.adapter.Colours;
import nightjar.compute.Refusal;
import nightjar.testing.Pictures;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The kinds of file that ImageMagick can write, opened, saved and compared by it. */
public class MadeFilesIT {
  private static final String GREY = "-alpha off -colorspace gray ";
  private static final String FLOATS = "-define quantum:format=floating-point ";
  private static final String TILES = "-define tiff:tile-geometry=32x48 ";
  private static final String TWO = "( +clone -flop ) ";

  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private Magick magick;
  private Path source;

  @Before
  public void writeSource() {
    magick = new Magick(temporary.getRoot().toPath());
    source = magick.folder().resolve("source.png");
    ImagePlus rgba = Pictures.stack(4, c -> Pictures.dark(16, 101, 67, 65535, c));
    rgba.setDimensions(4, 1, 1);
    rgba.setProp(Colours.PHOTOGRAPH, "true");
    rgba.setProp(Colours.ALPHA, "true");
    ImageFiles.write(rgba, source, notice -> {});
  }

  private Path make(String options, String name) throws Exception {
    magick.convert(source, options + " " + name);
    return magick.folder().resolve(name.substring(name.indexOf(':') + 1));
  }

  private void assertSeenAlike(double tolerance, String name, String... variants) throws Exception {
    for (String options : variants) {
      Path made = make(options, name);
      Path saved = magick.folder().resolve("saved.tif");
      ImageFiles.write(ImageFiles.read(made), saved, notice -> {});
      Magick.Difference difference = magick.compare(made, saved);
      assertTrue(name + " " + options + ": " + difference, difference.largest() <= tolerance);
    }
  }

  @Test
  public void losslessTiffsOfEveryLayoutAndDepth() throws Exception {
    assertSeenAlike(
        0.01,
        "a.tif",
        "-compress lzw",
        "-compress zip -depth 8 -interlace plane",
        "-alpha off -compress rle -interlace plane -define tiff:endian=msb",
        "-alpha off -compress lzw " + TILES + TWO,
        "-alpha off -compress none -depth 12 " + TILES,
        "-alpha off -compress zip -depth 32 " + FLOATS,
        "-colorspace gray -compress lzw -define tiff:rows-per-strip=7",
        GREY + "-depth 1 -compress lzw -define tiff:fill-order=lsb",
        GREY + "-depth 4 -compress none",
        GREY + "-depth 10 -compress lzw -define tiff:predictor=1",
        GREY + "-depth 16 -compress lzw " + FLOATS,
        GREY + "-depth 64 -compress zip " + FLOATS + TILES,
        GREY + "-define quantum:polarity=min-is-white",
        GREY + "-monochrome -compress group4");
    assertSeenAlike(0.01, "TIFF64:a.tif", "-compress lzw " + TWO, GREY + "-compress zip " + TILES);
  }

  @Test
  public void tiffsWhoseColoursAreWorkedOut() throws Exception {
    assertSeenAlike(
        1.5,
        "a.tif",
        "-alpha off -colors 12 -depth 4 -type palette",
        "-alpha off -colors 200 -depth 8 -type palette",
        "-alpha off -colorspace cmyk -compress lzw",
        "-alpha off -depth 8 -compress jpeg " + TWO,
        "-define tiff:alpha=associated");
    Files.write(
        magick.folder().resolve("linear.icc"),
        ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData());
    assertSeenAlike(0, "a.tif", "-alpha off -depth 8 -profile linear.icc -compress jpeg");
    assertSeenAlike(1.5, "TIFF64:a.tif", "-alpha off -depth 8 -compress jpeg " + TWO + TILES);
  }

  @Test
  public void everyOrientationIsTurnedUpright() throws Exception {
    for (String corner :
        List.of(
            "TopRight",
            "BottomRight",
            "BottomLeft",
            "LeftTop",
            "RightTop",
            "RightBottom",
            "LeftBottom")) {
      assertSeenAlike(0, "a.tif", "-orient " + corner);
    }
  }

  @Test
  public void photographs() throws Exception {
    assertSeenAlike(0, "a.png", "-interlace PNG", "-colorspace gray -depth 8", GREY + "-depth 2");
    assertSeenAlike(0, "a.bmp", "-depth 8", "-alpha off -colors 16 -type palette");
    assertSeenAlike(0, "a.gif", "-alpha off");
    assertSeenAlike(0, "a.jpg", "-alpha off -interlace JPEG -sampling-factor 2x2", GREY);
    assertSeenAlike(1.5, "a.jpg", "-alpha off -colorspace cmyk");
    String lossless = " -define webp:lossless=true";
    assertSeenAlike(
        0, "a.webp", lossless, "-alpha off -fill black -colorize 100 -sample 700x500!" + lossless);
  }

  @Test
  public void aCutOffFileOfAnyKindIsRefused() throws Exception {
    for (String name : List.of("a.webp", "a.gif", "a.jpg", "a.tif", "TIFF64:a.tif")) {
      Path file = make("-interlace plane -compress lzw", name);
      byte[] whole = Files.readAllBytes(file);
      for (int tenths = 1; tenths < 10; tenths += 2) {
        Files.write(file, Arrays.copyOf(whole, whole.length * tenths / 10));
        String message =
            assertThrows(name, Refusal.class, () -> ImageFiles.read(file)).getMessage();
        assertEquals("Cannot open " + file + ": it is cut off. Copy or export it again.", message);
      }
    }
  }
}
