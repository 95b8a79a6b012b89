package nightjar.quality;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;

/**
 * An asymmetric generalised Gaussian, fitted by its moments (Lasmar, Stitou and Berthoumieu 2009).
 *
 * @param shape 2 for a Gaussian, 1 for a Laplacian; from 0.2 to 10 in steps of 0.001
 * @param left the scale of the negative side; NaN if it has no sample
 * @param right the scale of the positive side, likewise
 */
record AsymmetricGaussian(double shape, double left, double right) {
  private static final double LEAST_SHAPE = 0.2;
  private static final double STEP = 0.001;
  private static final int STEPS = 9800;

  /** (E|x|)² / E x² for each shape. It rises with the shape. */
  private static final double[] RATIOS =
      IntStream.rangeClosed(0, STEPS).mapToDouble(i -> ratio(LEAST_SHAPE + i * STEP)).toArray();

  static AsymmetricGaussian fit(float[] samples) {
    double magnitudes = 0;
    double squares = 0;
    double signedSquares = 0;
    int negative = 0;
    int positive = 0;
    // Without branches: the signs are as good as random.
    for (float sample : samples) {
      double magnitude = Math.abs((double) sample);
      magnitudes += magnitude;
      squares += magnitude * magnitude;
      signedSquares += magnitude * sample;
      int bits = Float.floatToRawIntBits(sample);
      int nonZero = -(bits & Integer.MAX_VALUE) >>> 31;
      negative += nonZero & (bits >>> 31);
      positive += nonZero & (~bits >>> 31);
    }
    double left = deviation((squares - signedSquares) / 2, negative);
    double right = deviation((squares + signedSquares) / 2, positive);
    double skew = left / right;
    double spread = skew * skew + 1;
    double correction = (skew * skew * skew + 1) * (skew + 1) / (spread * spread);
    double shape = nearestShape(magnitudes * magnitudes / (squares * samples.length) * correction);
    double scale = Math.sqrt(Gamma.gamma(1 / shape) / Gamma.gamma(3 / shape));
    return new AsymmetricGaussian(shape, left * scale, right * scale);
  }

  double mean() {
    return (right - left) * Gamma.gamma(2 / shape) / Gamma.gamma(1 / shape);
  }

  private static double deviation(double squares, int count) {
    return count == 0 ? Double.NaN : Math.sqrt(squares / count);
  }

  /** As in the authors' release, samples that have no ratio get the least shape. */
  private static double nearestShape(double ratio) {
    if (Double.isNaN(ratio)) {
      return LEAST_SHAPE;
    }
    int found = Arrays.binarySearch(RATIOS, ratio);
    int above = Math.max(1, Math.min(STEPS, found < 0 ? -found - 1 : found));
    boolean lower = ratio - RATIOS[above - 1] <= RATIOS[above] - ratio;
    return LEAST_SHAPE + (lower ? above - 1 : above) * STEP;
  }

  private static double ratio(double shape) {
    double middle = Gamma.gamma(2 / shape);
    return middle * middle / (Gamma.gamma(1 / shape) * Gamma.gamma(3 / shape));
  }
}
