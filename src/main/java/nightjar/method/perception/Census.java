package nightjar.method.perception;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntConsumer;
import nightjar.compute.Kernels;
import nightjar.compute.Rows;
import nightjar.compute.Totals;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Shape;
import nightjar.image.Window;

/**
 * The count of a frame's dark and bright pixels, from which a cycle's exponents follow.
 *
 * <p>Readings: the paper gives no threshold between the groups; here it is 0.5. Every logarithm is
 * to base 10, which gives cycle counts like those of its Table II.
 */
final class Census {
  private static final float SPLIT = 0.5f;

  /** Makes any positive difference between two floats of this size at least one. */
  private static final float STEEP = 0x1p100f;

  private final int width;
  private final double[] lit;
  private final double[] bright;
  private final double[] sum;
  private final double[] brightSum;
  private final double[] most;

  /** β and γ of the paper, and the highest background. */
  record Exponents(double beta, double gamma, double brightest) {}

  Census(Shape shape) {
    width = shape.width();
    lit = new double[shape.height()];
    bright = lit.clone();
    sum = lit.clone();
    brightSum = lit.clone();
    most = lit.clone();
  }

  /** Counts one band's rows of the background Ib. */
  IntConsumer counter(Frame background, Band band) {
    Window rows = band.window(background);
    float[] a = band.row();
    float[] b = band.row();
    float[] spare = band.row();
    return y -> {
      float[] row = rows.at(y)[0];
      Rows.copy(row, a, width);
      most[y] = Totals.max(a, width, spare);
      Rows.copy(row, a, width);
      sum[y] = Totals.sum(a, width, spare);
      markAbove(0, row, a);
      lit[y] = Totals.sum(a, width, spare);
      if (most[y] > SPLIT) {
        markAbove(SPLIT, row, a);
        Rows.multiply(a, row, b, width);
        bright[y] = Totals.sum(a, width, spare);
        brightSum[y] = Totals.sum(b, width, spare);
      }
    };
  }

  /** Nothing if no pixel is dark: then there is nothing to do. */
  Optional<Exponents> exponents() {
    double count = total(lit);
    double darkCount = count - total(bright);
    double darkSum = total(sum) - total(brightSum);
    if (darkCount < 1 || darkSum <= 0) {
      return Optional.empty();
    }
    double darkMean = Math.min(SPLIT, darkSum / darkCount);
    double beta = Math.sqrt(StrictMath.exp(Math.sqrt(-StrictMath.log10(darkMean))));
    double gamma = (total(bright) > darkCount ? total(brightSum) : darkSum) / count;
    return Optional.of(new Exponents(beta, gamma, Arrays.stream(most).max().orElseThrow()));
  }

  private void markAbove(float threshold, float[] row, float[] out) {
    Rows.affine(row, STEEP, -threshold * STEEP, out, width);
    Kernels.math().clamp(out, 0, 1, out, width);
  }

  private static double total(double[] rows) {
    return Arrays.stream(rows).sum();
  }
}
