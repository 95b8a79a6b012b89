package nightjar.method.gamma;

import static nightjar.testing.Naive.box;
import static nightjar.testing.Naive.like;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import java.util.List;
import nightjar.command.base.BadSetting;
import nightjar.image.Shape;
import nightjar.testing.Commands;
import nightjar.testing.Frames;
import nightjar.testing.Naive;
import org.junit.Test;

/** Every key of the command against the method's formulas in doubles. */
public class GammaTest {
  @Test
  public void followsItsFormulas() {
    for (double[][][] image :
        List.of(
            Frames.random(new Shape(37, 23, 3), 0, 0.3, 1),
            Frames.random(new Shape(5, 61, 1), 0, 1, 2))) {
      Frames.assertClose(
          naive(image, 0.35, 0.3, 4, 8, 0.01), Commands.run("gamma", "", image), 3e-4);
      Frames.assertClose(
          naive(image, 0.6, 0.6, 7, 3, 0.2),
          Commands.run("gamma", "gamma=0.6 sigma=0.6 rounds=7 radius=3 epsilon=0.2", image),
          3e-4);
      Frames.assertClose(
          naive(image, 0.35, 0.3, 0, 8, 0.01), Commands.run("gamma", "rounds=0", image), 3e-4);
    }
  }

  @Test
  public void aSigmaBeyondThePapersTestsIsRefused() {
    assertTrue(
        assertThrows(BadSetting.class, () -> Commands.settings("gamma", "sigma=0.61"))
            .getMessage()
            .contains("0.6"));
  }

  private static double[][][] naive(
      double[][][] image, double gamma, double sigma, int rounds, int radius, double epsilon) {
    double[][] v =
        like(
            image[0],
            (x, y) ->
                Math.max(1 / 255.0, Arrays.stream(Naive.rgb(image, x, y)).max().orElseThrow()));
    double[][] mean = box(v, radius);
    double[][] square = box(like(v, (x, y) -> v[y][x] * v[y][x]), radius);
    double[][] slope =
        like(v, (x, y) -> 1 - epsilon / (square[y][x] - mean[y][x] * mean[y][x] + epsilon));
    double[][] a = box(slope, radius);
    double[][] b = box(like(v, (x, y) -> mean[y][x] * (1 - slope[y][x])), radius);
    double[][] target =
        like(
            v,
            (x, y) ->
                gamma
                    * (1 + v[y][x])
                    * (2 * Math.log(v[y][x])
                        - Math.log(Math.max(1 / 255.0, a[y][x] * v[y][x] + b[y][x]))));
    double[][] s = like(v, (x, y) -> gamma * (1 + v[y][x]) * Math.log(v[y][x]));
    for (int round = 0; round < rounds; round++) {
      double[][] before = s;
      double[][] blurred = Naive.gauss5(s, sigma);
      s = like(v, (x, y) -> before[y][x] + target[y][x] - blurred[y][x]);
    }
    double[][] last = s;
    return Naive.channels(
        image.length,
        c -> like(v, (x, y) -> image[c][y][x] * Math.min(1, Math.exp(last[y][x])) / v[y][x]));
  }
}
