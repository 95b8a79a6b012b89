package nightjar.compute;

import static nightjar.compute.Kernels.PLAIN;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.pholser.junit.quickcheck.Property;
import com.pholser.junit.quickcheck.When;
import com.pholser.junit.quickcheck.generator.InRange;
import com.pholser.junit.quickcheck.runner.JUnitQuickcheck;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import nightjar.compute.Kernels.Family;
import org.junit.Test;
import org.junit.runner.RunWith;

/** The elementary functions against Math, and the kernels in use against the plain ones. */
@RunWith(JUnitQuickcheck.class)
public class KernelsTest {
  @Test
  public void thePathUnderTestIsTheOneInUse() {
    assertEquals(System.getProperty("nightjar.kernels", "plain"), Kernels.path());
  }

  @Property(trials = 500)
  public void logIsAccurate(@When(seed = 1) @InRange(min = "-57", max = "57") double power) {
    float[] row = row((float) Math.exp(power));
    Kernels.math().log(row, row, 1);
    assertEquals(power, row[0], 1e-5);
  }

  @Property(trials = 500)
  public void expIsAccurate(@When(seed = 2) @InRange(min = "-20", max = "20") float x) {
    float[] row = row(x);
    Kernels.math().exp(row, row, 1);
    assertEquals(1, row[0] / Math.exp(x), 2e-5);
  }

  @Test
  public void logAndExpStayFiniteAtTheEndsOfTheirRanges() {
    float[] logs = row(0, 1e-24f, 1e-12f, 1e12f, Float.MAX_VALUE);
    Kernels.math().log(logs, logs, 5);
    for (int i = 0; i < 5; i++) {
      assertTrue(Math.abs(logs[i]) < 58 && (i == 0 || logs[i] > logs[i - 1]));
    }
    float[] powers = row(-180, -100, 88);
    Kernels.math().exp(powers, powers, 3);
    assertArrayEquals(new float[2], Arrays.copyOf(powers, 2), 1e-20f);
    assertTrue(Float.isFinite(powers[2]));
  }

  @Test
  public void bothFamiliesGiveTheSameBitsAtEveryLength() {
    for (int length = 1; length <= 70; length++) {
      int n = length;
      float[][] a = rows(5, n, n);
      float[][] spare = rows(1, n, 0);
      assertSameBits(n, (k, out) -> k.math().log(a[0], out[0], n));
      assertSameBits(n, (k, out) -> k.math().exp(a[0], out[0], n));
      assertSameBits(n, (k, out) -> k.math().clamp(a[0], 0.2f, 0.7f, out[0], n));
      assertSameBits(n, (k, out) -> k.math().cappedPower(a[0], a[1], 3, a[2], -2, out[0], n));
      assertSameBits(
          n, (k, out) -> k.stencils().across(a[0], Taps.gaussian(1), out[0], n, spare[0]));
      assertSameBits((n + 1) / 2, (k, out) -> k.stencils().reduce(a[0], out[0], n));
      assertSameBits(
          n / 2, (k, out) -> k.stencils().comb(a[0], n / 20, n / 7, 4, out[0], n / 2, spare[0]));
      assertSameBits(n, (k, out) -> k.stencils().expand(a[0], out[0], n));
      assertSameBits(n, (k, out) -> k.stencils().contrast(a, out[0], n, spare[0]));
      assertSameBits(n, (k, out) -> bilateral(k, 3, out, n));
      assertSameBits(n, (k, out) -> bilateral(k, 1, out, n));
    }
  }

  @Property
  public void packingRoundsAndTouchesNothingElse(
      @When(seed = 3) @InRange(min = "1", max = "70") int n) {
    Packing packing = Kernels.packing();
    float[] values = rows(1, n, n)[0];
    Rows.affine(values, 255, 0, values, n);
    byte[] bytes = new byte[n + 4];
    int[] pixels = new int[n + 4];
    Arrays.fill(pixels, 0x12345678);
    packing.pack(values, bytes, 3, n);
    packing.pack(values, pixels, 3, 8, n);
    float[][] back = rows(3, n, 0);
    packing.unpack(bytes, 3, back[0], n);
    packing.unpack(pixels, 3, 8, back[1], n);
    float[] deep = values.clone();
    Rows.affine(deep, 257, 0, deep, n);
    short[] shorts = new short[n + 4];
    packing.pack(deep, shorts, 3, n);
    packing.unpack(shorts, 3, back[2], n);
    for (int i = 0; i < n; i++) {
      int rounded = (int) Math.rint(values[i]);
      assertEquals(0x12340078 | rounded << 8, pixels[3 + i]);
      assertArrayEquals(
          new float[] {rounded, rounded, (float) Math.rint(deep[i])},
          new float[] {back[0][i], back[1][i], back[2][i]},
          0);
    }
    assertArrayEquals(
        new int[] {0, 0, 0, 0, 0x12345678},
        new int[] {bytes[2], bytes[n + 3], shorts[2], shorts[n + 3], pixels[n + 3]});
  }

  @Property
  public void colourIsPackedClampedAndWithItsAlpha(
      @When(seed = 4) @InRange(min = "1", max = "70") int n) {
    float[][] rgb = rows(3, n, n);
    Arrays.stream(rgb).forEach(row -> Rows.affine(row, 1.4f, -0.2f, row, n));
    rgb[0][0] = -1e9f;
    rgb[1][0] = 1e9f;
    int[] alphas = new Random(n).ints(n + 1).toArray();
    int[] pixels = new int[n + 2];
    Kernels.packing().packColour(rgb, alphas, 1, pixels, 2, n);
    float[][] back = rows(3, n, 0);
    Kernels.packing().unpackColour(pixels, 2, back, n);
    for (int i = 0; i < n; i++) {
      assertEquals(alphas[1 + i] >>> 24, pixels[2 + i] >>> 24);
      for (int c = 0; c < 3; c++) {
        assertEquals(
            (float) Math.rint(Math.max(0, Math.min(1, rgb[c][i])) * 255) / 255, back[c][i], 0);
      }
    }
  }

  @Test
  public void mirroringDoesNotRepeatTheEdge() {
    int[] expected = {0, 1, 2, 1, 0, 1, 2, 1, 0, 1, 2};
    for (int i = -4; i <= 6; i++) {
      assertEquals(expected[i + 4], Rows.mirror(i, 3));
      assertEquals(0, Rows.mirror(i, 1));
    }
  }

  @Test
  public void warmingRunsEveryKernelAndAcceptsAnEqual() {
    assertTrue(Warming.overtakes(PLAIN, PLAIN));
  }

  /** The last of one to seven rows, since the filter may carry weights from row to row. */
  private static void bilateral(Family kernels, int channels, float[][] out, int n) {
    float[][][] image = {rows(11, n, 100 + n), rows(11, n, 200 + n), rows(11, n, 300 + n)};
    try (Buffers buffers = new Buffers()) {
      BilateralWindow window = kernels.stencils().bilateral(n, buffers);
      for (int y = 0; y <= n % 7; y++) {
        float[][][] around = new float[channels][][];
        for (int c = 0; c < channels; c++) {
          around[c] = Arrays.copyOfRange(image[c], y, y + 5);
        }
        window.filter(around[0], around, Arrays.copyOf(out, channels));
      }
    }
  }

  private static void assertSameBits(int n, BiConsumer<Family, float[][]> kernel) {
    float[][] plain = rows(3, n, 9);
    float[][] fastest = rows(3, n, 9);
    kernel.accept(PLAIN, plain);
    kernel.accept(Kernels.fastest(), fastest);
    for (int c = 0; c < 3; c++) {
      assertArrayEquals("length " + n, Arrays.copyOf(plain[c], n), Arrays.copyOf(fastest[c], n), 0);
    }
  }

  private static float[] row(float... values) {
    return Arrays.copyOf(values, Rows.capacity(values.length));
  }

  /** Random rows whose spare samples are NaN, which shows if a kernel lets them in. */
  private static float[][] rows(int count, int n, long seed) {
    Random random = new Random(seed);
    float[][] rows = Buffers.allocate(1, count, n)[0];
    for (float[] row : rows) {
      for (int i = 0; i < row.length; i++) {
        row[i] = i < n ? random.nextFloat() : Float.NaN;
      }
    }
    return rows;
  }
}
