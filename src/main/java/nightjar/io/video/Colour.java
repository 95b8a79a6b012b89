package nightjar.io.video;

import java.util.Map;
import java.util.Set;
import nightjar.compute.Rows;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * How a video's samples stand for colours, in the codes of ITU-T H.273, which FFmpeg uses too. Only
 * the matrix and the range are ever applied; the primaries and the transfer curve are passed on.
 *
 * @param bits of each sample
 * @param full whether black and white are the ends of the samples' range, not 16 and 235 in 255
 */
record Colour(int bits, int matrix, boolean full, int primaries, int transfer) {
  /** The matrix of samples that are grey, or red, green and blue. */
  static final int NONE = 0;

  static final int BT709 = 1;
  static final int UNSTATED = 2;

  private static final int YCGCO = 8;
  private static final Set<Integer> BT601 = Set.of(UNSTATED, 3, 5, 6);

  /** The shares of red and blue in luma. */
  private static final Map<Integer, double[]> SHARES =
      Map.of(
          BT709,
          new double[] {0.2126, 0.0722},
          4,
          new double[] {0.30, 0.11},
          7,
          new double[] {0.212, 0.087},
          9,
          new double[] {0.2627, 0.0593});

  boolean isYuv() {
    return matrix != NONE;
  }

  /** Whether the samples are a weighted sum of red, green and blue that is known here. */
  boolean isKnown() {
    return matrix == NONE
        || matrix == YCGCO
        || BT601.contains(matrix)
        || SHARES.containsKey(matrix);
  }

  Colour withBits(int depth) {
    return new Colour(depth, matrix, full, primaries, transfer);
  }

  /** Three rows of three weights and an offset, from RGB between 0 and {@code white} to samples. */
  float[][] toYuv(double white) {
    return floats(forward(white));
  }

  /** The inverse, for samples that have been shifted up to 16 bits. */
  float[][] toRgb(double white) {
    double down = Math.scalb(1.0, bits - Short.SIZE);
    RealMatrix shift = MatrixUtils.createRealDiagonalMatrix(new double[] {down, down, down, 1});
    return floats(MatrixUtils.inverse(forward(white)).multiply(shift));
  }

  /** A row for each of three channels. */
  static float[][] rows(int width) {
    return new float[][] {Rows.allocate(width), Rows.allocate(width), Rows.allocate(width)};
  }

  /** Takes three rows through one of the matrices above. */
  static void apply(float[][] matrix, float[][] in, float[][] out, int n) {
    for (int c = 0; c < 3; c++) {
      float[] weights = matrix[c];
      Rows.affine(in[0], weights[0], weights[3], out[c], n);
      Rows.mix(out[c], 1, in[1], weights[1], out[c], n);
      Rows.mix(out[c], 1, in[2], weights[2], out[c], n);
    }
  }

  private RealMatrix forward(double white) {
    double unit = 1 << (bits - Byte.SIZE);
    double top = (1 << bits) - 1;
    double[][] weights = weights();
    double[][] affine = new double[4][4];
    for (int row = 0; row < 3; row++) {
      double span = full ? top : (row == 0 ? 219 : 224) * unit;
      for (int c = 0; c < 3; c++) {
        affine[row][c] = weights[row][c] * span / white;
      }
      affine[row][3] = row > 0 ? 128 * unit : full ? 0 : 16 * unit;
    }
    affine[3][3] = 1;
    return MatrixUtils.createRealMatrix(affine);
  }

  /** A file that states no matrix is read as BT.601, as FFmpeg reads it. */
  private double[][] weights() {
    if (matrix == YCGCO) {
      return new double[][] {{0.25, 0.5, 0.25}, {-0.25, 0.5, -0.25}, {0.5, 0, -0.5}};
    }
    double[] shares = SHARES.getOrDefault(matrix, new double[] {0.299, 0.114});
    double red = shares[0];
    double blue = shares[1];
    double green = 1 - red - blue;
    return new double[][] {
      {red, green, blue},
      {red / (2 * blue - 2), green / (2 * blue - 2), 0.5},
      {0.5, green / (2 * red - 2), blue / (2 * red - 2)}
    };
  }

  private static float[][] floats(RealMatrix affine) {
    float[][] rows = new float[3][4];
    for (int row = 0; row < 3; row++) {
      for (int c = 0; c < 4; c++) {
        rows[row][c] = (float) affine.getEntry(row, c);
      }
    }
    return rows;
  }
}
