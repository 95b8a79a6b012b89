package nightjar.method.denoise;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.pholser.junit.quickcheck.Property;
import com.pholser.junit.quickcheck.When;
import com.pholser.junit.quickcheck.generator.InRange;
import com.pholser.junit.quickcheck.runner.JUnitQuickcheck;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import nightjar.compute.Job;
import nightjar.compute.Monitor;
import nightjar.image.Workspace;
import nightjar.testing.Frames;
import nightjar.testing.Naive;
import org.junit.Test;
import org.junit.runner.RunWith;

/** The blind estimates, on noise of known kinds. */
@RunWith(JUnitQuickcheck.class)
public class NoiseModelTest {
  private static final int SIDE = 384;

  private final Random random = new Random(1);

  @Property(trials = 8)
  public void poissonGaussianNoiseIsFoundAtEveryBrightness(
      @When(seed = 1) @InRange(min = "0", max = "0.004") double gain,
      @When(seed = 2) @InRange(min = "0.002", max = "0.03") double read) {
    assertFound(brightness -> Math.sqrt(gain * brightness + read * read));
  }

  @Test
  public void soIsNoiseThatGammaHasBent() {
    assertFound(brightness -> 0.01 * Math.pow(brightness, -0.3));
  }

  @Test
  public void correlatedNoiseIsFoundThoughItsFinestOctaveIsWeak() {
    double[][] white = Naive.plane(SIDE, SIDE, (x, y) -> random.nextGaussian(0, 0.03));
    double[][] blurred = Naive.gauss5(white, 0.6);
    double variance = 0;
    for (double[] row : blurred) {
      for (double value : row) {
        variance += value * value / (SIDE * SIDE);
      }
    }
    NoiseModel model = estimate(Naive.plane(SIDE, SIDE, (x, y) -> ramp(x, y) + blurred[y][x]));
    assertEquals(1, model.sigma() / Math.sqrt(variance), 0.1);
    assertTrue(model.spectrum().share(0, 2) > 3);
  }

  @Test
  public void blackBarsAndClippedHighlightsDoNotHideTheNoise() {
    NoiseModel model =
        estimate(
            Naive.plane(
                SIDE, SIDE, (x, y) -> y < 96 ? 0 : y >= 288 ? 1 : random.nextGaussian(0.4, 0.05)));
    assertEquals(0.05, model.sigma(0.4), 0.005);
  }

  @Test
  public void aFlatOrTinyFrameHasNoNoise() {
    assertEquals(0, estimate(Naive.plane(64, 64, (x, y) -> 0.3)).sigma(), 0);
    assertEquals(0, estimate(Naive.plane(7, 40, (x, y) -> random.nextDouble())).sigma(), 0);
  }

  @Property(trials = 8)
  public void expectationMaximisationSeesThroughOutliers(
      @When(seed = 1) @InRange(min = "0.005", max = "0.2") double sigma,
      @When(seed = 2) @InRange(min = "0", max = "0.2") double outliers) {
    float[] squares = new float[10_000];
    for (int i = 0; i < squares.length; i++) {
      boolean stray = random.nextDouble() < outliers;
      double x = stray ? random.nextDouble(-1, 1) : random.nextGaussian(0, sigma);
      squares[i] = (float) (x * x);
    }
    assertEquals(1, PatchFilter.expectationMaximisation(squares) / sigma, 0.05);
  }

  private void assertFound(DoubleUnaryOperator sigma) {
    NoiseModel model =
        estimate(
            Naive.plane(
                SIDE,
                SIDE,
                (x, y) -> random.nextGaussian(ramp(x, y), sigma.applyAsDouble(ramp(x, y)))));
    for (double brightness : new double[] {0.15, 0.4, 0.8}) {
      assertEquals(1, model.sigma(brightness) / sigma.applyAsDouble(brightness), 0.1);
    }
  }

  /** A ramp, with edges that are not noise. */
  private static double ramp(int x, int y) {
    return 0.05 + 0.8 * x / SIDE + (y / 45 % 2 == 0 ? 0.08 : 0);
  }

  private static NoiseModel estimate(double[][] image) {
    try (Workspace work = new Workspace(new Job(2, Monitor.SILENT))) {
      return NoiseEstimator.of(work.store(Opponent.of(Frames.planes(image))), work);
    }
  }
}
