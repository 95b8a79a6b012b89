package nightjar.io.tiff;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertThrows;

import ij.ImagePlus;
import ij.io.FileSaver;
import ij.process.ColorProcessor;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.imageio.IIOImage;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import nightjar.compute.Refusal;
import nightjar.io.ImageFiles;
import nightjar.io.picture.Codecs;
import nightjar.testing.Fuzz;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/**
 * Random pictures through Java's encoder, and random damage: an image or one line, nothing else.
 */
public class TiffFuzzTest {

  private static final List<String> COMPRESSIONS = List.of("LZW", "Deflate", "PackBits");

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private final Random random = new Random(6);

  /** Few colours give long runs, and many fill the LZW table. */
  private BufferedImage picture(int most) {
    BufferedImage picture =
        new BufferedImage(
            1 + random.nextInt(most), 1 + random.nextInt(most), BufferedImage.TYPE_3BYTE_BGR);
    int colours = 1 << random.nextInt(25);
    for (int i = 0; i < picture.getWidth() * picture.getHeight(); i++) {
      picture.setRGB(i % picture.getWidth(), i / picture.getWidth(), random.nextInt(colours));
    }
    return picture;
  }

  private static byte[] encoded(BufferedImage picture, String compression, int tile)
      throws IOException {
    ImageWriter writer = Codecs.javaWriter("tiff");
    ImageWriteParam settings = writer.getDefaultWriteParam();
    settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    settings.setCompressionType(compression);
    if (tile > 0) {
      settings.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
      settings.setTiling(tile, tile, 0, 0);
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      writer.setOutput(stream);
      writer.write(null, new IIOImage(picture, null, null), settings);
    }
    return out.toByteArray();
  }

  private ImagePlus read(byte[] bytes) throws IOException {
    return ImageFiles.read(Fuzz.save(folder.getRoot().toPath().resolve("a.tif"), bytes));
  }

  private void copy(byte[] bytes) throws IOException {
    ImagePlus image = read(bytes);
    for (boolean ome : new boolean[] {false, true}) {
      TiffWriter.write(image, ome, OutputStream.nullOutputStream(), loss -> {});
    }
  }

  @Test
  public void whatJavaEncodesIsDecoded() throws IOException {
    for (int round = 0; round < 45; round++) {
      BufferedImage picture = picture(130);
      byte[] bytes = encoded(picture, COMPRESSIONS.get(round % 3), 48 * random.nextInt(3));
      assertArrayEquals(
          (int[]) new ColorProcessor(picture).getPixels(),
          (int[]) read(bytes).getProcessor().getPixels());
    }
  }

  @Test
  public void damageGivesAnImageOrARefusal() throws IOException {
    for (boolean big : new boolean[] {false, true}) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      TiffWriter.write(TiffTest.hyperstack(), big, out, loss -> {}, big ? 0 : Long.MAX_VALUE);
      Fuzz.bytes(big ? "BigTIFF" : "hyperstack", out.toByteArray(), 150, this::copy);
    }
  }

  @Test
  public void aStackCutAnywhereIsRefused() throws IOException {
    byte[] whole = Made.tiff(3, (fields, page) -> {});
    for (int length = 0; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThrows("at " + length, Refusal.class, () -> copy(cut));
    }
  }

  @Test
  public void oddDescriptionsGiveAnImageOrARefusal() {
    String imageJ = new FileSaver(TiffTest.hyperstack()).getDescriptionString();
    Fuzz.text("ImageJ's description", imageJ, 150, text -> copy(Made.described(12, text)));
    Fuzz.text(
        "OME-XML",
        "<OME>" + OmeTest.POSITIONS + "</OME>",
        300,
        text -> copy(Made.described(4, text)));
  }
}
