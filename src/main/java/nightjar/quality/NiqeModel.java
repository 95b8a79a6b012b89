package nightjar.quality;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import nightjar.compute.Refusal;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** What NIQE takes good pictures to be like: the mean and covariance of their patches' features. */
public final class NiqeModel {
  public static final int FEATURES = 36;

  /** What a covariance written in single precision can be off by, relative to its size. */
  private static final double ROUNDING = 1e-6;

  private final RealVector mean;
  private final RealMatrix covariance;

  /** Takes the covariance row after row. Throws {@link Refusal} if the numbers are no model. */
  public NiqeModel(double[] mean, double[] covariance) {
    if (mean.length != FEATURES
        || covariance.length != FEATURES * FEATURES
        || !DoubleStream.concat(Arrays.stream(mean), Arrays.stream(covariance))
            .allMatch(value -> Math.abs(value) < Float.MAX_VALUE)) {
      throw new Refusal("It does not hold 36 finite means and their 36 x 36 covariance.");
    }
    this.mean = new ArrayRealVector(mean);
    this.covariance = MatrixUtils.createRealMatrix(FEATURES, FEATURES);
    for (int i = 0; i < covariance.length; i++) {
      this.covariance.setEntry(i / FEATURES, i % FEATURES, covariance[i]);
    }
    if (!isCovariance(this.covariance)) {
      throw new Refusal("Its 36 x 36 matrix is not a covariance.");
    }
  }

  public double[] mean() {
    return mean.toArray();
  }

  /** The covariance, row after row. */
  public double[] covariance() {
    return Arrays.stream(covariance.getData()).flatMapToDouble(Arrays::stream).toArray();
  }

  /** The distance between the means, in units of the mean of the two covariances. */
  double distance(double[] otherMean, RealMatrix otherCovariance) {
    RealVector difference = mean.subtract(new ArrayRealVector(otherMean));
    RealMatrix pooled = covariance.add(otherCovariance).scalarMultiply(0.5);
    RealVector solved = new SingularValueDecomposition(pooled).getSolver().solve(difference);
    return Math.sqrt(Math.max(0, difference.dotProduct(solved)));
  }

  private static boolean isCovariance(RealMatrix matrix) {
    double slack = ROUNDING * matrix.getNorm();
    RealMatrix symmetric = matrix.add(matrix.transpose()).scalarMultiply(0.5);
    return slack > 0
        && matrix.subtract(symmetric).getNorm() <= slack
        && Arrays.stream(new EigenDecomposition(symmetric).getRealEigenvalues())
            .allMatch(variance -> variance >= -slack);
  }
}
