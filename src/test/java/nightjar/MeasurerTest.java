package nightjar;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.List;
import net.imglib2.img.array.ArrayImgs;
import org.junit.Test;

/** Measuring through the public API. */
public class MeasurerTest {
  @Test
  public void measuresEachChannelAgainstAReference() {
    List<Measurement> rows =
        Nightjar.measure()
            .with("black", 0)
            .with("white", 100)
            .with("reference", ArrayImgs.floats(new float[] {10, 20, 10, 20}, 2, 2, 1))
            .apply(ArrayImgs.floats(new float[] {11, 30, 11, 30}, 2, 2, 1), "CXY");
    assertEquals(2, rows.size());
    assertEquals(40, rows.get(0).get("psnr").orElseThrow(), 1e-3);
    assertEquals(20, rows.get(1).get("psnr").orElseThrow(), 1e-3);
    assertTrue(rows.get(0).get("niqe").isEmpty());
    assertTrue(rows.get(0).note().contains("niqe: "));
    assertThrows(IllegalArgumentException.class, () -> rows.get(0).get("beauty"));
  }
}
