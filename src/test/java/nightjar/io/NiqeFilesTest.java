package nightjar.io;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import nightjar.compute.Refusal;
import nightjar.quality.NiqeModel;
import nightjar.testing.Fuzz;
import nightjar.testing.Needs;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The three formats of NIQE model, whole and damaged. */
public class NiqeFilesTest {
  private static final NiqeModel MODEL = NiqeFiles.read("");

  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private NiqeModel read(byte[] bytes) throws IOException {
    return NiqeFiles.read(
        Fuzz.save(temporary.getRoot().toPath().resolve("model"), bytes).toString());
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

  private static byte[] npy(double[] array, int padding) {
    ByteBuffer npy = ByteBuffer.allocate(26 + 8 * array.length + padding);
    npy.put("\u0093NUMPY\1\0\20\0{'descr': '>f8'}".getBytes(StandardCharsets.ISO_8859_1));
    Arrays.stream(array).forEach(npy::putDouble);
    return npy.array();
  }

  private static byte[] npz(int padding) throws IOException {
    return npz(npy(MODEL.mean(), padding));
  }

  private static byte[] npz(byte[] mean) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(file)) {
      zip.putNextEntry(new ZipEntry("mean.npy"));
      zip.write(mean);
      zip.putNextEntry(new ZipEntry("covariance.npy"));
      zip.write(npy(MODEL.covariance(), 0));
    }
    return file.toByteArray();
  }

  @Test
  public void everyFormatGivesTheModelBackExactly() throws IOException {
    for (byte[] file :
        List.of(
            text(),
            ("# Mine\r\n" + new String(text(), StandardCharsets.UTF_8))
                .getBytes(StandardCharsets.UTF_16),
            mat(ByteOrder.BIG_ENDIAN),
            mat(ByteOrder.LITTLE_ENDIAN),
            npz(0))) {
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
  public void aHugeArchiveIsRefusedForWhatItIs() {
    assertTrue(assertThrows(Refusal.class, () -> read(npz(1 << 23))).toString().contains("large"));
  }

  @Test
  public void aModelThatIsCutOffIsRefused() throws IOException {
    for (byte[] whole : List.of(text(), mat(ByteOrder.LITTLE_ENDIAN), npz(0))) {
      for (int tenths = 0; tenths < 10; tenths++) {
        byte[] cut = Arrays.copyOf(whole, whole.length * tenths / 10);
        assertThrows(Refusal.class, () -> read(cut));
      }
    }
  }

  @Test
  public void damageIsRefusedInOneLineOrLeavesAModel() throws IOException {
    Fuzz.text(
        "niqe",
        new String(text(), StandardCharsets.UTF_8),
        40,
        text -> read(text.getBytes(StandardCharsets.UTF_8)));
    Fuzz.bytes("mat", mat(ByteOrder.LITTLE_ENDIAN), 60, this::read);
    Fuzz.bytes("npz", npz(0), 40, this::read);
    Fuzz.bytes("npy", npy(MODEL.mean(), 0), 40, npy -> read(npz(npy)));
  }
}
