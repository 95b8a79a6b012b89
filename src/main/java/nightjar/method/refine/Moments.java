package nightjar.method.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import nightjar.compute.Rows;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Planes;
import nightjar.image.Shape;
import nightjar.image.Window;
import nightjar.image.Workspace;

/**
 * Every sum over the pixels that the fit needs, from one pass: each product of two terms, and of a
 * term and a target channel, against each product of a horizontal and a vertical cosine.
 *
 * <p>The vertical cosines are summed first, down the columns, where loops vectorise. The image is
 * cut into a fixed number of slabs, so that rounding does not depend on the threads.
 */
final class Moments {
  private static final int MOST_SLABS = 6;
  private static final int LEAST_SLAB_HEIGHT = 64;

  /** The rows added at once. The sums are too many for the cache, so this sets the speed. */
  private static final int BATCH = 8;

  private final Shape shape;
  private final int terms;
  private final int channels;
  private final List<Product> products = new ArrayList<>();

  /** A product of two channels, counted through the terms and then the target's. */
  private static final class Product {
    private final int first;
    private final int second;

    /** The place of its first sum among a slab's. */
    private final int offset;

    /** The sums by vertical and horizontal frequency, which add up to less than its length. */
    private final double[][] sums;

    Product(int first, int second, int offset, int frequencies) {
      this.first = first;
      this.second = second;
      this.offset = offset;
      sums = new double[frequencies][frequencies];
    }
  }

  /** The moments for shading whose cosines have u + v below {@code order}. */
  Moments(Frame terms, Frame target, int order, Workspace work) {
    shape = terms.shape();
    this.terms = shape.channels();
    channels = target.shape().channels();
    int rows = 0;
    for (int i = 0; i < this.terms + channels; i++) {
      for (int j = i; j < (i < this.terms ? this.terms + channels : i + 1); j++) {
        int frequencies = j < this.terms ? 2 * order - 1 : i < this.terms ? order : 1;
        products.add(new Product(i, j, rows, frequencies));
        rows += frequencies;
      }
    }
    int slabs = Math.max(1, Math.min(MOST_SLABS, shape.height() / LEAST_SLAB_HEIGHT));
    Planes columns = work.planes(new Shape(shape.width(), slabs, rows));
    double[][] down = cosines(2 * order - 1, shape.height());
    work.scanSlabs(
        slabs,
        (slab, band) ->
            adder(band.window(terms), band.window(target), down, columns.at(slab), band),
        terms.below(BATCH - 1),
        target.below(BATCH - 1));
    double[][] across = cosines(2 * order - 1, shape.width());
    work.job().parallel(products.size(), k -> finish(products.get(k), columns, across));
  }

  /** The most memory that the column sums take, with the largest colour model. */
  static long bytes(Shape shape, int order) {
    return new Shape(shape.width(), MOST_SLABS, 80 * Math.max(1, order)).bytes();
  }

  /** cos(πu(x + ½)/size) by {@code [u][x]}. */
  static double[][] cosines(int count, int size) {
    double[][] table = new double[count][size];
    for (int x = 0; x < size; x++) {
      double first = StrictMath.cos(Math.PI * (x + 0.5) / size);
      for (int u = 0; u < count; u++) {
        table[u][x] = u == 0 ? 1 : u == 1 ? first : 2 * first * table[u - 1][x] - table[u - 2][x];
      }
    }
    return table;
  }

  int terms() {
    return terms;
  }

  int channels() {
    return channels;
  }

  /** The sums of term {@code i} times term {@code j}, by {@code [v][u]}. */
  double[][] ofTerms(int i, int j) {
    return find(Math.min(i, j), Math.max(i, j));
  }

  /** The sums of term {@code i} times the target's channel {@code c}, by {@code [v][u]}. */
  double[][] ofTarget(int i, int c) {
    return find(i, terms + c);
  }

  /** ‖X‖². */
  double energy() {
    double energy = 0;
    for (int c = 0; c < channels; c++) {
      energy += find(terms + c, terms + c)[0][0];
    }
    return energy;
  }

  private double[][] find(int first, int second) {
    int width = terms + channels;
    int squares = Math.min(first, terms);
    int before = squares * width - squares * (squares - 1) / 2 + (first - squares);
    return products.get(before + second - first).sums;
  }

  private IntConsumer adder(
      Window termRows, Window targetRows, double[][] down, float[][] sums, Band band) {
    float[][] batch = band.rows(BATCH);
    int n = shape.width();
    Arrays.stream(sums).forEach(row -> Arrays.fill(row, 0));
    return y -> {
      if ((y - band.first()) % BATCH != 0) {
        return;
      }
      for (Product product : products) {
        for (int k = 0; k < BATCH; k++) {
          if (band.owns(y + k)) {
            float[] a = row(termRows, targetRows, product.first, y + k);
            Rows.multiply(a, row(termRows, targetRows, product.second, y + k), batch[k], n);
          } else {
            Arrays.fill(batch[k], 0);
          }
        }
        for (int v = 0; v < product.sums.length; v++) {
          for (int k = 0; k < BATCH; k += 4) {
            addFour(batch, k, down[v], y + k, sums[product.offset + v], n);
          }
        }
      }
    };
  }

  private float[] row(Window termRows, Window targetRows, int channel, int y) {
    return channel < terms ? termRows.at(y)[channel] : targetRows.at(y)[channel - terms];
  }

  private static void addFour(float[][] rows, int k, double[] cosine, int y, float[] sum, int n) {
    float[] a = rows[k];
    float[] b = rows[k + 1];
    float[] c = rows[k + 2];
    float[] d = rows[k + 3];
    int last = cosine.length - 1;
    float p = (float) cosine[Math.min(last, y)];
    float q = (float) cosine[Math.min(last, y + 1)];
    float r = (float) cosine[Math.min(last, y + 2)];
    float s = (float) cosine[Math.min(last, y + 3)];
    for (int i = 0; i < n; i++) {
      sum[i] += (a[i] * p + b[i] * q) + (c[i] * r + d[i] * s);
    }
  }

  /**
   * Adds up the slabs and sums across. A cosine is even or odd about the middle, so half will do.
   */
  private void finish(Product product, Planes columns, double[][] across) {
    int n = shape.width();
    double[][] folded = new double[2][(n + 1) / 2];
    for (int v = 0; v < product.sums.length; v++) {
      float[] total = columns.at(0)[product.offset + v];
      for (int slab = 1; slab < columns.shape().height(); slab++) {
        Rows.add(total, columns.at(slab)[product.offset + v], total, n);
      }
      for (int x = 0; x < folded[0].length; x++) {
        double mirrored = 2 * x + 1 == n ? 0 : total[n - 1 - x];
        folded[0][x] = total[x] + mirrored;
        folded[1][x] = total[x] - mirrored;
      }
      for (int u = 0; u + v < product.sums.length; u++) {
        double[] half = folded[u % 2];
        double sum = 0;
        for (int x = 0; x < half.length; x++) {
          sum += half[x] * across[u][x];
        }
        product.sums[v][u] = sum;
      }
    }
  }
}
