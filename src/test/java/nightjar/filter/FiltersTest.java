package nightjar.filter;

import static nightjar.testing.Frames.assertClose;
import static nightjar.testing.Frames.compute;
import static nightjar.testing.Frames.planes;
import static nightjar.testing.Frames.random;
import static org.junit.Assert.assertEquals;

import com.pholser.junit.quickcheck.Property;
import com.pholser.junit.quickcheck.When;
import com.pholser.junit.quickcheck.generator.InRange;
import com.pholser.junit.quickcheck.runner.JUnitQuickcheck;
import java.util.List;
import java.util.stream.IntStream;
import nightjar.compute.Job;
import nightjar.compute.Monitor;
import nightjar.filter.PyramidBlend.Layer;
import nightjar.image.Shape;
import nightjar.image.Workspace;
import nightjar.testing.Naive;
import org.junit.Test;
import org.junit.runner.RunWith;

/** The streaming filters against their definitions, at random sizes and numbers of threads. */
@RunWith(JUnitQuickcheck.class)
public class FiltersTest {
  @Property(trials = 40)
  public void theBlendIsThePyramidBlend(
      @When(seed = 1) @InRange(min = "1", max = "40") int width,
      @When(seed = 2) @InRange(min = "1", max = "150") int height,
      @When(seed = 3) @InRange(min = "1", max = "4") int count,
      @When(seed = 4) @InRange(min = "0", max = "5") int depth,
      @When(seed = 5) @InRange(min = "1", max = "6") int threads) {
    Shape shape = new Shape(width, height, width % 2 == 0 ? 1 : 3);
    List<double[][][]> images =
        IntStream.range(0, count).mapToObj(k -> random(shape, 0, 1, k)).toList();
    List<double[][]> weights =
        IntStream.range(0, count).mapToObj(k -> random(shape, 1e-6, 1, 9 + k)[0]).toList();
    List<Layer> layers =
        IntStream.range(0, count)
            .mapToObj(k -> new Layer(planes(images.get(k)), planes(weights.get(k))))
            .toList();
    assertClose(
        Naive.blend(images, weights, depth),
        compute(threads, work -> PyramidBlend.of(layers, depth, work)),
        1e-5);
  }

  @Property(trials = 30)
  public void aChainOfGaussiansIsTheirRepetition(
      @When(seed = 1) @InRange(min = "1", max = "40") int width,
      @When(seed = 2) @InRange(min = "1", max = "120") int height,
      @When(seed = 3) @InRange(min = "0.3", max = "2") double sigma) {
    double[][] image = random(new Shape(width, height, 1), 0, 1, 1)[0];
    double[][] expected = Naive.gauss5(Naive.gauss5(Naive.gauss5(image, sigma), 1), sigma);
    assertClose(
        new double[][][] {expected},
        compute(4, work -> new Gauss5(new Gauss5(new Gauss5(planes(image), sigma), 1), sigma)),
        1e-6);
  }

  @Test
  public void aThumbnailAveragesItsCells() {
    try (Workspace work = new Workspace(new Job(2, Monitor.SILENT))) {
      float[][] cells = Thumbnail.of(planes(Naive.plane(10, 6, (x, y) -> x + 100 * y)), 3, work);
      assertEquals(1.5 + 150, cells[0][0], 1e-4);
      assertEquals(8.5 + 450, cells[1][2], 1e-4);
    }
  }

  @Property(trials = 40)
  public void theBoxIsTheMeanOfItsWindow(
      @When(seed = 1) @InRange(min = "1", max = "50") int width,
      @When(seed = 2) @InRange(min = "1", max = "100") int height,
      @When(seed = 3) @InRange(min = "1", max = "12") int radius) {
    double[][][] image = random(new Shape(width, height, 2), -1, 1, 1);
    double[][][] result = compute(3, work -> new Box(planes(image), radius));
    assertClose(Naive.channels(2, c -> Naive.box(image[c], radius)), result, 1e-5);
    assertClose(result, compute(1, work -> new Box(planes(image), radius)), 0);
  }
}
