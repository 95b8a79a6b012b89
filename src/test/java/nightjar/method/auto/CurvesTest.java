package nightjar.method.auto;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.pholser.junit.quickcheck.Property;
import com.pholser.junit.quickcheck.When;
import com.pholser.junit.quickcheck.runner.JUnitQuickcheck;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import nightjar.image.Shape;
import nightjar.method.auto.Mapping.Value;
import nightjar.testing.Frames;
import org.junit.runner.RunWith;

/** The numerics behind a mapping, against plain arithmetic. */
@RunWith(JUnitQuickcheck.class)
public class CurvesTest {
  @Property(trials = 30)
  public void aResponseRisesFromBlackToWhite(@When(seed = 1) long seed) {
    double stops = new Random(seed).nextDouble(-3, 12);
    for (Response response : Response.values()) {
      DoubleUnaryOperator curve = response.exposed(stops);
      assertEquals(0, curve.applyAsDouble(0), 1e-9);
      assertEquals(1, curve.applyAsDouble(1), 1e-9);
      assertEquals(stops, Math.log(curve.applyAsDouble(1e-9) / 1e-9) / Math.log(2), 0.01);
      for (int i = 0; i < 100; i++) {
        assertTrue(curve.applyAsDouble((i + 1) / 100.0) > curve.applyAsDouble(i / 100.0));
      }
    }
  }

  @Property(trials = 30)
  public void theTableIsTheCurve(@When(seed = 2) long seed) {
    Random random = new Random(seed);
    double stops = random.nextDouble(Mapping.MOST_STOPS);
    Mapping mapping = new Mapping(value -> value == Value.EXPOSURE ? stops : 0);
    float[] values = {0, 1, random.nextFloat(), random.nextFloat() / 30, random.nextFloat() / 900};
    float[] gains = new float[values.length];
    new ToneTable(mapping, new Controls(0, 0, 1, 1, true, true))
        .gains(values, gains, new float[values.length], values.length);
    for (int i = 0; i < values.length; i++) {
      assertEquals(
          Response.CAMERA.exposed(stops).applyAsDouble(values[i]), values[i] * gains[i], 2e-4);
    }
  }

  @Property(trials = 10)
  public void aCensusAgreesWithSorting(@When(seed = 3) long seed) {
    double[][][] image = Frames.random(new Shape(50, 40, 1), 0, 0.3, seed);
    double[] sorted = Arrays.stream(image[0]).flatMapToDouble(Arrays::stream).sorted().toArray();
    Census census = new Census();
    census.add(Frames.planes(image));
    assertEquals(sorted[599], census.lumas().at(0.3), 1e-3);
    assertEquals(sorted[599], census.peaks().at(0.3), 1e-3);
    assertEquals(0.3, census.lumas().shareBelow(sorted[599]), 0.005);
    assertEquals(
        Arrays.stream(sorted, 200, 900).sum() / 700, census.between(0.1, 0.45).luma(), 1e-5);
  }
}
