package nightjar.method.refine;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** The colour matrix H, and the alternating least squares that finds it along with any shading. */
final class Alternation {
  private static final int MOST_ROUNDS = 500;
  private static final double TOLERANCE = 1e-9;

  private Alternation() {}

  /** The best shading for a matrix {@code [channel][term]}, and what it makes of the next step. */
  @FunctionalInterface
  interface ShadingStep {
    Sums fit(double[][] matrix);
  }

  /** With shading S, terms f and target X: Σ S² f fᵀ, and for each channel Σ S f X. */
  static final class Sums {
    private final double[][] gram;
    private final double[][] right;
    private final double energy;

    /** The sums from the moments of each product, which {@code shaded} weighs with S² or S. */
    Sums(
        Moments moments,
        ToDoubleFunction<double[][]> twiceShaded,
        ToDoubleFunction<double[][]> shaded) {
      int terms = moments.terms();
      gram = new double[terms][terms];
      right = new double[moments.channels()][terms];
      energy = moments.energy();
      for (int i = 0; i < terms; i++) {
        for (int j = 0; j <= i; j++) {
          gram[i][j] = twiceShaded.applyAsDouble(moments.ofTerms(i, j));
          gram[j][i] = gram[i][j];
        }
        for (int c = 0; c < right.length; c++) {
          right[c][i] = shaded.applyAsDouble(moments.ofTarget(i, c));
        }
      }
    }
  }

  /**
   * H by {@code [channel][term]}, from the identity, once the error has all but stopped falling.
   */
  static double[][] solve(int channels, int terms, ShadingStep step) {
    double[][] matrix = new double[channels][terms];
    for (int c = 0; c < channels; c++) {
      matrix[c][c] = 1;
    }
    double previous = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Sums sums = step.fit(matrix);
      NormalEquations equations = new NormalEquations(sums.gram);
      Arrays.setAll(matrix, c -> equations.solve(sums.right[c]));
      // At a least-squares solution the error is the energy less what the fit explains.
      double error = sums.energy;
      for (int c = 0; c < channels; c++) {
        error -= dot(matrix[c], sums.right[c]);
      }
      if (previous - error <= TOLERANCE * sums.energy) {
        break;
      }
      previous = error;
    }
    return matrix;
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
