package nightjar.method.refine;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * A least-squares problem's symmetric system. Grey, flat and tiny images make it singular, so it is
 * solved as the pseudo-inverse would: with a small ridge, whose bias one more step takes out again
 * wherever the data decide. That costs a hundredth of a singular value decomposition.
 */
final class NormalEquations {
  /** A share of each diagonal entry, just above the rounding in sums of floats. */
  private static final double RIDGE = 1e-7;

  private final RealMatrix matrix;
  private final DecompositionSolver solver;

  NormalEquations(double[][] gram) {
    matrix = new Array2DRowRealMatrix(gram, false);
    solver = factor(matrix, RIDGE);
  }

  double[] solve(double[] right) {
    ArrayRealVector wanted = new ArrayRealVector(right, false);
    ArrayRealVector first = new ArrayRealVector(solver.solve(wanted));
    return first.add(solver.solve(wanted.subtract(matrix.operate(first)))).toArray();
  }

  private static DecompositionSolver factor(RealMatrix matrix, double ridge) {
    RealMatrix raised = matrix.copy();
    double least = 1e-12 * matrix.getTrace() + Float.MIN_NORMAL;
    for (int i = 0; i < raised.getRowDimension(); i++) {
      raised.addToEntry(i, i, ridge * Math.abs(matrix.getEntry(i, i)) + Math.abs(least));
    }
    try {
      return new CholeskyDecomposition(raised, 1, 0).getSolver();
    } catch (NonPositiveDefiniteMatrixException e) {
      if (ridge > 1) {
        throw e;
      }
      return factor(matrix, 10 * ridge);
    }
  }
}
