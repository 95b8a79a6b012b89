package nightjar.quality;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import nightjar.compute.Job;
import nightjar.compute.Rows;
import nightjar.image.Planes;
import nightjar.image.Workspace;

/** A 96×96 patch as NIQE sees it: 18 statistics at full size, and the same 18 at half size. */
final class Patch {
  static final int SIDE = 96;

  private static final int PER_SCALE = NiqeModel.FEATURES / 2;

  /** Each sample is multiplied by its neighbour so far {down, right}, wrapping within the patch. */
  private static final int[][] NEIGHBOURS = {{0, 1}, {1, 0}, {1, 1}, {1, -1}};

  private final double[] features = new double[NiqeModel.FEATURES];
  private double sharpness;

  private Patch() {}

  /** The whole patches of grey levels, row by row from the top left corner. */
  static List<Patch> allOf(Planes grey, Job job) {
    int columns = grey.shape().width() / SIDE;
    int rows = grey.shape().height() / SIDE;
    List<Patch> patches = Stream.generate(Patch::new).limit((long) columns * rows).toList();
    if (patches.isEmpty()) {
      return patches;
    }
    try (Workspace work = new Workspace(job)) {
      Planes whole = work.store(Resized.to(columns * SIDE, rows * SIDE, grey));
      Planes fine = work.store(new Normalised(whole));
      Planes coarse = work.store(new Normalised(Resized.halved(whole)));
      job.parallel(
          patches.size(), i -> patches.get(i).examine(fine, coarse, i % columns, i / columns));
    }
    return patches;
  }

  /** The patch's own array. A statistic that its samples do not define is NaN. */
  double[] features() {
    return features;
  }

  /** The mean local deviation, in grey levels. */
  double sharpness() {
    return sharpness;
  }

  boolean isComplete() {
    return Arrays.stream(features).allMatch(Double::isFinite);
  }

  private void examine(Planes fine, Planes coarse, int column, int row) {
    describe(cut(fine, 0, column, row, SIDE), SIDE, 0);
    describe(cut(coarse, 0, column, row, SIDE / 2), SIDE / 2, PER_SCALE);
    double sum = 0;
    for (float deviation : cut(fine, 1, column, row, SIDE)) {
      sum += deviation;
    }
    sharpness = sum / (SIDE * SIDE);
  }

  /** One square of a grid of them, row after row. */
  static float[] cut(Planes planes, int channel, int column, int row, int side) {
    float[] square = new float[side * side];
    for (int y = 0; y < side; y++) {
      System.arraycopy(planes.at(row * side + y)[channel], column * side, square, y * side, side);
    }
    return square;
  }

  private void describe(float[] samples, int side, int first) {
    AsymmetricGaussian own = AsymmetricGaussian.fit(samples);
    int next = first;
    features[next++] = own.shape();
    features[next++] = (own.left() + own.right()) / 2;
    float[] products = new float[samples.length];
    for (int[] neighbour : NEIGHBOURS) {
      int right = Math.floorMod(neighbour[1], side);
      for (int y = 0; y < side; y++) {
        int from = (y + neighbour[0]) % side * side;
        System.arraycopy(samples, from + right, products, y * side, side - right);
        System.arraycopy(samples, from, products, (y + 1) * side - right, right);
      }
      Rows.multiply(samples, products, products, products.length);
      AsymmetricGaussian pair = AsymmetricGaussian.fit(products);
      features[next++] = pair.shape();
      features[next++] = pair.mean();
      features[next++] = pair.left();
      features[next++] = pair.right();
    }
  }
}
