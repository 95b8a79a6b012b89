package nightjar.quality;

import java.util.Arrays;
import java.util.function.Supplier;
import nightjar.compute.Rows;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Planes;
import nightjar.image.Shape;
import nightjar.image.Stage;

/** Stored grey at another size. */
final class Resized extends Stage {
  /** The cubic kernel stretched to twice its width, which is what MATLAB's imresize halves with. */
  private static final double[] HALVING = {
    -3 / 256.0, -9 / 256.0, 29 / 256.0, 111 / 256.0, 111 / 256.0, 29 / 256.0, -9 / 256.0, -3 / 256.0
  };

  private final Supplier<RowMaker> makers;

  private Resized(Shape shape, Supplier<RowMaker> makers) {
    super(shape);
    this.makers = makers;
  }

  /** Cropped or extended at the right and the bottom. */
  static Frame to(int width, int height, Planes grey) {
    Shape from = grey.shape();
    RowMaker maker =
        (y, out) -> {
          float[] row = grey.at(reflect(y, from.height()))[0];
          Rows.copy(row, out[0], Math.min(width, from.width()));
          for (int x = from.width(); x < width; x++) {
            out[0][x] = row[reflect(x, from.width())];
          }
        };
    return new Resized(new Shape(width, height, 1), () -> maker);
  }

  /** Half as wide and half as high. */
  static Frame halved(Planes grey) {
    return new Resized(
        grey.shape().halved(),
        () -> {
          double[] column = new double[grey.shape().width()];
          return (y, out) -> halve(grey, y, column, out[0]);
        });
  }

  @Override
  protected RowMaker start(Band band) {
    return makers.get();
  }

  private static void halve(Planes grey, int y, double[] down, float[] out) {
    int before = HALVING.length / 2 - 1;
    Arrays.fill(down, 0);
    for (int k = 0; k < HALVING.length; k++) {
      float[] row = grey.at(reflect(2 * y - before + k, grey.shape().height()))[0];
      for (int x = 0; x < down.length; x++) {
        down[x] += HALVING[k] * row[x];
      }
    }
    for (int x = 0; 2 * x < down.length; x++) {
      double sum = 0;
      for (int k = 0; k < HALVING.length; k++) {
        sum += HALVING[k] * down[reflect(2 * x - before + k, down.length)];
      }
      out[x] = (float) sum;
    }
  }

  /** MATLAB's border, which repeats the edge sample: {@code b a | a b c | c b}. */
  private static int reflect(int i, int n) {
    return i < 0 ? -1 - i : i < n ? i : 2 * n - 1 - i;
  }
}
