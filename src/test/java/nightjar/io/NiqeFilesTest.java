package nightjar.io;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import com.pholser.junit.quickcheck.Property;
import com.pholser.junit.quickcheck.When;
import com.pholser.junit.quickcheck.runner.JUnitQuickcheck;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import nightjar.compute.Refusal;
import nightjar.quality.NiqeModel;
import nightjar.testing.Needs;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;

/** The three formats of NIQE model, whole and damaged. */
@RunWith(JUnitQuickcheck.class)
public class NiqeFilesTest {
  private static final NiqeModel MODEL = NiqeFiles.read("");

  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private NiqeModel read(byte[] bytes) throws IOException {
    return NiqeFiles.read(
        Files.write(temporary.getRoot().toPath().resolve("model"), bytes).toString());
  }

  private byte[] text() throws IOException {
    Path file = temporary.getRoot().toPath().resolve("model.niqe");
    NiqeFiles.write(MODEL, "A test.", file);
    return Files.readAllBytes(file);
  }

  /** An uncompressed file of two matrices, with short names and without their dimensions. */
  private static byte[] mat(ByteOrder order) {
    ByteBuffer file = ByteBuffer.allocate(128 + 2 * 24 + 37 * 36 * 8).order(order);
    file.put("MATLAB 5.0".getBytes(StandardCharsets.US_ASCII))
        .position(126)
        .putChar((char) ('M' << 8 | 'I'));
    for (double[] array : List.of(MODEL.mean(), MODEL.covariance())) {
      file.putInt(14).putInt(16 + 8 * array.length).putInt(1 << 16 | 1).putInt('m');
      file.putInt(9).putInt(8 * array.length);
      Arrays.stream(array).forEach(file::putDouble);
    }
    return file.array();
  }

  private static byte[] npz(int padding) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(file)) {
      for (double[] array : List.of(MODEL.mean(), MODEL.covariance())) {
        ByteBuffer npy = ByteBuffer.allocate(26 + 8 * array.length + padding);
        npy.put("\u0093NUMPY\1\0\20\0{'descr': '>f8'}".getBytes(StandardCharsets.ISO_8859_1));
        Arrays.stream(array).forEach(npy::putDouble);
        zip.putNextEntry(new ZipEntry(array.length + ".npy"));
        zip.write(npy.array());
      }
    }
    return file.toByteArray();
  }

  @Test
  public void everyFormatGivesTheModelBackExactly() throws IOException {
    for (byte[] file :
        List.of(text(), mat(ByteOrder.BIG_ENDIAN), mat(ByteOrder.LITTLE_ENDIAN), npz(0))) {
      assertArrayEquals(MODEL.mean(), read(file).mean(), 0);
      assertArrayEquals(MODEL.covariance(), read(file).covariance(), 0);
    }
  }

  @Test
  public void theAuthorsTwoFilesHoldOneModel() {
    NiqeModel mat = NiqeFiles.read(Needs.shared("data/niqe/modelparameters.mat").toString());
    NiqeModel npz = NiqeFiles.read(Needs.shared("data/niqe/niqe_pris_params.npz").toString());
    assertArrayEquals(mat.mean(), npz.mean(), 1e-12);
    assertArrayEquals(mat.covariance(), npz.covariance(), 1e-12);
  }

  @Test
  public void aNewerFormatAndAHugeArchiveAreRefusedForWhatTheyAre() throws IOException {
    byte[] newer = text();
    newer["nightjar-niqe ".length()] = '2';
    assertTrue(assertThrows(Refusal.class, () -> read(newer)).toString().contains("newer"));
    assertTrue(assertThrows(Refusal.class, () -> read(npz(1 << 23))).toString().contains("large"));
  }

  @Property(trials = 40)
  public void damageIsRefusedInOneLineOrLeavesAModel(@When(seed = 7) long seed) throws IOException {
    Random random = new Random(seed);
    for (byte[] whole : List.of(text(), mat(ByteOrder.LITTLE_ENDIAN), npz(0))) {
      byte[] cut = Arrays.copyOf(whole, random.nextInt(whole.length * 9 / 10));
      assertEquals(1, assertThrows(Refusal.class, () -> read(cut)).toString().lines().count());
      whole[random.nextInt(500)] = (byte) random.nextInt();
      try {
        assertArrayEquals(MODEL.covariance(), read(whole).covariance(), 1);
      } catch (Refusal e) {
        assertEquals(1, e.toString().lines().count());
      }
    }
  }
}
