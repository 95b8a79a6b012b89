package nightjar.io.tiff;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import ij.process.ColorProcessor;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import javax.imageio.IIOImage;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import nightjar.compute.Refusal;
import nightjar.io.ImageFiles;
import nightjar.io.picture.Codecs;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/**
 * Random pictures through Java's encoder, and random damage: an image or one line, nothing else.
 */
public class TiffFuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 200);
  private static final List<String> COMPRESSIONS = List.of("LZW", "Deflate", "PackBits");
  private static final List<String> ODD_VALUES =
      List.of("", "0", "-1", "3", "2147483647", "1e99", "NaN", "x", "XYTTT");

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

  private Path save(byte[] bytes) throws IOException {
    Path file = folder.getRoot().toPath().resolve("a.tif");
    // Overwriting would make the file system wait for the disk.
    Files.deleteIfExists(file);
    return Files.write(file, bytes);
  }

  /** Whether a file can be read and written in full. A refusal must be one line of ours. */
  private boolean survives(byte[] bytes) throws IOException {
    try {
      ImagePlus image = ImageFiles.read(save(bytes));
      TiffWriter.write(image, random.nextBoolean(), OutputStream.nullOutputStream(), loss -> {});
      return true;
    } catch (Refusal e) {
      assertEquals(e.getMessage(), 1, e.getMessage().lines().count());
      assertTrue(e.getMessage(), e.getMessage().contains("a.tif"));
      return false;
    }
  }

  @Test
  public void whatJavaEncodesIsDecoded() throws IOException {
    for (int round = 0; round < 45; round++) {
      BufferedImage picture = picture(130);
      byte[] bytes = encoded(picture, COMPRESSIONS.get(round % 3), 48 * random.nextInt(3));
      assertArrayEquals(
          (int[]) new ColorProcessor(picture).getPixels(),
          (int[]) ImageFiles.read(save(bytes)).getProcessor().getPixels());
    }
  }

  @Test
  public void damageGivesAnImageOrARefusal() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (String compression : COMPRESSIONS) {
      seeds.add(encoded(picture(20), compression, 16 * random.nextInt(2)));
    }
    for (boolean big : new boolean[] {false, true}) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      TiffWriter.write(TiffTest.hyperstack(), big, out, loss -> {}, big ? 0 : Long.MAX_VALUE);
      seeds.add(out.toByteArray());
    }
    for (byte[] seed : seeds) {
      int read = 0;
      for (int round = 0; round < ROUNDS; round++) {
        byte[] bytes = seed.clone();
        for (int i = random.nextInt(3); i >= 0; i--) {
          int at =
              random.nextInt(random.nextBoolean() ? bytes.length : Math.min(bytes.length, 200));
          bytes[at] = (byte) (random.nextBoolean() ? random.nextInt(256) : random.nextInt(6));
        }
        read += survives(bytes) ? 1 : 0;
      }
      assertTrue(read > 0 && read < ROUNDS);
    }
  }

  @Test
  public void aStackCutAnywhereIsRefused() throws IOException {
    byte[] whole = Made.tiff(3, (fields, page) -> {});
    for (int length = 0; length < whole.length; length++) {
      assertFalse("at " + length, survives(Arrays.copyOf(whole, length)));
    }
  }

  @Test
  public void oddOmeValuesGiveAnImageOrARefusal() throws IOException {
    int read = 0;
    for (int round = 0; round < ROUNDS; round++) {
      String xml =
          Pattern.compile("\"[^\"]*\"")
              .matcher(OmeTest.POSITIONS)
              .replaceAll(
                  value ->
                      random.nextInt(8) > 0
                          ? value.group()
                          : "'" + ODD_VALUES.get(random.nextInt(ODD_VALUES.size())) + "'");
      read += survives(Made.described(4, "<OME>" + xml + "</OME>")) ? 1 : 0;
    }
    assertTrue(read > 0 && read < ROUNDS);
  }
}
