package nightjar.method.refine;

import java.util.Arrays;
import nightjar.compute.Job;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Shape;
import nightjar.image.Stage;
import nightjar.image.Workspace;

/**
 * The fit with S = Σ a(u, v) cos(πu(x + ½)/w) cos(πv(y + ½)/h) over u + v below the order. A
 * product of two such terms is the mean of four others, so every round works on the {@link Moments}
 * alone.
 */
final class SmoothShading {
  private final Moments moments;
  private final int order;
  private final int[] across;
  private final int[] down;
  private double[] weights;

  private SmoothShading(Moments moments, int order) {
    this.moments = moments;
    this.order = order;
    across = new int[order * (order + 1) / 2];
    down = across.clone();
    weights = new double[across.length];
    int k = 0;
    for (int v = 0; v < order; v++) {
      for (int u = 0; u + v < order; u++) {
        across[k] = u;
        down[k++] = v;
      }
    }
  }

  /** S × terms × H, fitted to the target. */
  static Frame refine(Frame terms, Frame target, int order, Workspace work) {
    SmoothShading shading = new SmoothShading(new Moments(terms, target, order, work), order);
    double[][] matrix =
        Alternation.solve(
            target.shape().channels(),
            terms.shape().channels(),
            colours -> shading.fit(colours, work.job()));
    return Recoloured.shaded(
        Recoloured.of(terms, matrix), shading.new Surface(terms.shape().withChannels(1)));
  }

  private Alternation.Sums fit(double[][] matrix, Job job) {
    job.checkCancelled();
    int size = 2 * order - 1;
    double[][] squares = new double[size][size];
    double[] right = new double[weights.length];
    for (int i = 0; i < moments.terms(); i++) {
      for (int j = 0; j < moments.terms(); j++) {
        double factor = 0;
        for (double[] channel : matrix) {
          factor += channel[i] * channel[j];
        }
        addScaled(moments.ofTerms(i, j), factor, squares);
      }
      for (int c = 0; c < matrix.length; c++) {
        double[][] sums = moments.ofTarget(i, c);
        for (int k = 0; k < right.length; k++) {
          right[k] += matrix[c][i] * sums[down[k]][across[k]];
        }
      }
    }
    weights = new NormalEquations(gram(squares)).solve(right);
    if (Arrays.stream(weights).allMatch(weight -> weight == 0)) {
      // A black image says nothing of S, and an affine H can still find the target's level.
      weights[0] = 1;
    }
    double[][] squared = squared();
    return new Alternation.Sums(moments, sums -> inner(squared, sums), this::shaded);
  }

  private double[][] gram(double[][] squares) {
    double[][] gram = new double[weights.length][weights.length];
    for (int k = 0; k < gram.length; k++) {
      for (int l = 0; l <= k; l++) {
        double[] sum = squares[down[k] + down[l]];
        double[] difference = squares[Math.abs(down[k] - down[l])];
        int high = across[k] + across[l];
        int low = Math.abs(across[k] - across[l]);
        gram[k][l] = (sum[high] + sum[low] + difference[high] + difference[low]) / 4;
        gram[l][k] = gram[k][l];
      }
    }
    return gram;
  }

  /** The cosine coefficients of S². */
  private double[][] squared() {
    double[][] squared = new double[2 * order - 1][2 * order - 1];
    for (int k = 0; k < weights.length; k++) {
      for (int l = 0; l <= k; l++) {
        double share = weights[k] * weights[l] / (k == l ? 4 : 2);
        double[] sum = squared[down[k] + down[l]];
        double[] difference = squared[Math.abs(down[k] - down[l])];
        int high = across[k] + across[l];
        int low = Math.abs(across[k] - across[l]);
        sum[high] += share;
        sum[low] += share;
        difference[high] += share;
        difference[low] += share;
      }
    }
    return squared;
  }

  private double shaded(double[][] sums) {
    double total = 0;
    for (int k = 0; k < weights.length; k++) {
      total += weights[k] * sums[down[k]][across[k]];
    }
    return total;
  }

  private static double inner(double[][] a, double[][] b) {
    double total = 0;
    for (int v = 0; v < a.length; v++) {
      total += Alternation.dot(a[v], b[v]);
    }
    return total;
  }

  private static void addScaled(double[][] sums, double factor, double[][] total) {
    for (int v = 0; v < total.length; v++) {
      for (int u = 0; u + v < total.length; u++) {
        total[v][u] += factor * sums[v][u];
      }
    }
  }

  /** S as a frame. */
  private final class Surface extends Stage {
    private final double[][] vertical;
    private final float[][] horizontal;

    Surface(Shape shape) {
      super(shape);
      vertical = Moments.cosines(order, shape.height());
      double[][] exact = Moments.cosines(order, shape.width());
      horizontal = new float[order][shape.width()];
      for (int u = 0; u < order; u++) {
        for (int x = 0; x < shape.width(); x++) {
          horizontal[u][x] = (float) exact[u][x];
        }
      }
    }

    @Override
    protected RowMaker start(Band band) {
      double[] inRow = new double[order];
      return (y, out) -> {
        Arrays.fill(inRow, 0);
        for (int k = 0; k < weights.length; k++) {
          inRow[across[k]] += weights[k] * vertical[down[k]][y];
        }
        Recoloured.combine(horizontal, inRow, out[0], shape().width());
      };
    }
  }
}
