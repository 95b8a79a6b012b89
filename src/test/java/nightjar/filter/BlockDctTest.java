package nightjar.filter;

import static nightjar.filter.BlockDct.AREA;
import static nightjar.filter.BlockDct.SIDE;
import static org.junit.Assert.assertEquals;

import com.pholser.junit.quickcheck.Property;
import com.pholser.junit.quickcheck.When;
import com.pholser.junit.quickcheck.generator.InRange;
import com.pholser.junit.quickcheck.runner.JUnitQuickcheck;
import nightjar.image.Shape;
import nightjar.testing.Frames;
import org.junit.runner.RunWith;

/** The factored DCT against its definition. */
@RunWith(JUnitQuickcheck.class)
public class BlockDctTest {
  @Property(trials = 20)
  public void itIsTheOrthonormalDctAndHasAnInverse(
      @When(seed = 1) @InRange(min = "1", max = "70") int lanes, @When(seed = 2) long seed) {
    double[][][] samples = Frames.random(new Shape(lanes, 1, AREA), -1, 1, seed);
    float[][] blocks = Frames.planes(samples).at(0);
    BlockDct.forward(blocks, lanes);
    for (int lane = 0; lane < lanes; lane++) {
      for (int k = 0; k < AREA; k++) {
        double sum = 0;
        for (int p = 0; p < AREA; p++) {
          sum += samples[p][0][lane] * basis(k % SIDE, p % SIDE) * basis(k / SIDE, p / SIDE);
        }
        assertEquals(sum, blocks[k][lane], 1e-5);
      }
    }
    BlockDct.inverse(blocks, lanes);
    for (int i = 0; i < AREA * lanes; i++) {
      assertEquals(samples[i % AREA][0][i / AREA], blocks[i % AREA][i / AREA], 1e-5);
    }
  }

  private static double basis(int frequency, int x) {
    return Math.sqrt((frequency == 0 ? 1.0 : 2.0) / SIDE)
        * Math.cos(Math.PI * frequency * (x + 0.5) / SIDE);
  }
}
