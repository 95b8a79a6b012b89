package nightjar.method.chromaticity;

import static nightjar.testing.Naive.at;
import static nightjar.testing.Naive.channels;
import static nightjar.testing.Naive.like;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import nightjar.command.base.BadSetting;
import nightjar.image.Shape;
import nightjar.testing.Commands;
import nightjar.testing.Frames;
import nightjar.testing.Naive;
import org.junit.Test;

/** Every key of the command against the method's formulas in doubles. */
public class ChromaticityTest {
  private static final DoubleUnaryOperator TAN = y -> Math.tan(y * Math.PI / 2);
  private static final double[][] PAPER = {{0.03, 0.7}, {0.1, 0.8}, {2, 0.5}};
  private static final double[] ONES = {1, 1, 1};

  private final List<double[][][]> images =
      List.of(
          Frames.random(new Shape(37, 23, 3), 0, 0.4, 1),
          Frames.random(new Shape(18, 33, 1), 0, 1, 2));

  @Test
  public void theDefaultsAreThePapers() {
    check("", PAPER, TAN, 2, ONES, 4);
    check("mode=single", new double[][] {{0.1, 0.8}}, TAN, 2, ONES, 4);
  }

  @Test
  public void theOtherFunctionsAndExposures() {
    check(
        "mode=single function=square alpha=0.3 gamma=0.4 detail=0.5",
        new double[][] {{0.3, 0.4}},
        y -> y * y,
        0.5,
        ONES,
        4);
    check(
        "function=exp exposures=[0.01 : 1; 0.5:0.3]",
        new double[][] {{0.01, 1}, {0.5, 0.3}},
        Math::exp,
        2,
        ONES,
        4);
  }

  @Test
  public void theWeightsExponentsAndDepth() {
    check(
        "contrast=0.5 saturation=2 exposedness=0 pyramid=1",
        PAPER,
        TAN,
        2,
        new double[] {0.5, 2, 0},
        1);
    check(
        "contrast=0 saturation=0 exposedness=3 pyramid=0",
        PAPER,
        TAN,
        2,
        new double[] {0, 0, 3},
        0);
  }

  @Test
  public void theDetectorPresetIsOneChromaticityOfTheInput() {
    for (double[][][] image : images) {
      double[][][] expected = expose(image, 0.25, 0.6, y -> y * y);
      Frames.assertClose(expected, Commands.run("chromaticity", "preset=detector", image), 1e-4);
    }
  }

  @Test
  public void blackStaysBlackAndNothingOverflowsAtTheKeysLimits() {
    double[][][] image =
        channels(3, c -> Naive.plane(40, 8, (x, y) -> x < 16 ? 0 : x < 24 ? 1e-7 : c == 0 ? 1 : 0));
    for (String function : List.of("tan", "square", "exp")) {
      String options =
          "exposures=0.001:0.1,10:0.1,0.001:2,10:2 contrast=3 saturation=3 exposedness=3 pyramid=0";
      double[][][] result = Commands.run("chromaticity", options + " function=" + function, image);
      assertEquals(0, result[0][4][3], 0);
      assertTrue(
          Arrays.stream(result)
              .flatMap(Arrays::stream)
              .flatMapToDouble(Arrays::stream)
              .allMatch(Double::isFinite));
    }
  }

  @Test
  public void wrongExposureListsAreRefused() {
    for (String list :
        List.of(
            "[]",
            "0.1",
            "0,03:0,7",
            "0.1:0.8:2",
            "0:0.5",
            "0.1:3",
            "a:b",
            "1:1,".repeat(16) + "1:1")) {
      BadSetting bad =
          assertThrows(
              list,
              BadSetting.class,
              () -> Commands.settings("chromaticity", "exposures=" + list).command());
      assertTrue(bad.getMessage().startsWith("exposures takes"));
    }
  }

  private void check(
      String options,
      double[][] exposures,
      DoubleUnaryOperator f,
      double eta,
      double[] powers,
      int depth) {
    for (double[][][] image : images) {
      double[][][] base = bilateral(image);
      List<double[][][]> exposed =
          Arrays.stream(exposures).map(e -> expose(base, e[0], e[1], f)).toList();
      double[][][] blend =
          Naive.blend(exposed, exposed.stream().map(e -> weight(e, powers)).toList(), depth);
      double[][][] expected =
          channels(
              image.length,
              c ->
                  like(
                      image[c],
                      (x, y) ->
                          Math.max(
                              0,
                              Math.min(
                                  1, blend[c][y][x] + eta * (image[c][y][x] - base[c][y][x])))));
      Frames.assertClose(expected, Commands.run("chromaticity", options, image), 1 / 255.0);
    }
  }

  private static double[][][] bilateral(double[][][] image) {
    double[][] luma = Naive.luma(image);
    return channels(
        image.length,
        c ->
            like(
                luma,
                (x, y) -> {
                  double sum = 0;
                  double total = 0;
                  for (int v = -2; v <= 2; v++) {
                    for (int u = -2; u <= 2; u++) {
                      double weight =
                          Math.exp(
                              -(u * u + v * v) / 2.0
                                  - Math.pow(at(luma, x + u, y + v) - luma[y][x], 2) / (2 * 0.25));
                      sum += weight * at(image[c], x + u, y + v);
                      total += weight;
                    }
                  }
                  return sum / total;
                }));
  }

  private static double[][][] expose(
      double[][][] base, double alpha, double gamma, DoubleUnaryOperator f) {
    double[][] luma = Naive.luma(base);
    return channels(
        base.length,
        c ->
            like(
                luma,
                (x, y) ->
                    Math.min(
                        1,
                        Math.pow(
                            base[c][y][x] / (luma[y][x] + alpha * f.applyAsDouble(1 - luma[y][x])),
                            gamma))));
  }

  private static double[][] weight(double[][][] exposure, double[] powers) {
    double[][] vivid = Naive.vividness(exposure, Naive.luma(exposure), powers[0], powers[1]);
    return like(
        vivid,
        (x, y) ->
            vivid[y][x]
                * Math.exp(
                    -powers[2]
                        * Arrays.stream(Naive.rgb(exposure, x, y))
                            .map(v -> (v - 0.5) * (v - 0.5))
                            .sum()
                        / 0.08));
  }
}
