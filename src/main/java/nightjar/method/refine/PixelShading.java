package nightjar.method.refine;

import java.util.Arrays;
import nightjar.compute.Rows;
import nightjar.image.Frame;
import nightjar.image.Planes;
import nightjar.image.Pointwise;
import nightjar.image.Shape;
import nightjar.image.Window;
import nightjar.image.Workspace;

/**
 * The fit with a free S in every pixel (the paper's Eq. 7): the target's brightness with the
 * original's colours. Here every round needs the pixels, so H is fitted on an even sample of them.
 */
final class PixelShading {
  /** Thousands for each of at most 21 unknowns. */
  private static final double SAMPLE_PIXELS = 40_000;

  /** Keeps S finite where the recoloured pixel is black. */
  private static final float LEAST_ENERGY = 1e-20f;

  private PixelShading() {}

  /** S × terms × H, fitted to the target. */
  static Frame refine(Frame terms, Frame target, Workspace work) {
    int step = (int) Math.ceil(Math.sqrt(terms.shape().pixels() / SAMPLE_PIXELS));
    Planes someTerms = sample(terms, step, work);
    Planes someTargets = sample(target, step, work);
    double[][] matrix =
        Alternation.solve(
            target.shape().channels(),
            terms.shape().channels(),
            colours -> {
              Frame shaded =
                  Recoloured.shaded(
                      someTerms, shading(Recoloured.of(someTerms, colours), someTargets));
              try (Workspace round = new Workspace(work.job())) {
                return new Alternation.Sums(
                    new Moments(shaded, someTargets, 1, round),
                    sums -> sums[0][0],
                    sums -> sums[0][0]);
              }
            });
    Frame recoloured = Recoloured.of(terms, matrix);
    return Recoloured.shaded(recoloured, shading(recoloured, target));
  }

  /** (P · X) / (P · P). */
  private static Frame shading(Frame recoloured, Frame target) {
    Frame sums =
        new Pointwise(
            2,
            (in, out, n) -> {
              Arrays.fill(out[0], 0);
              Arrays.fill(out[1], LEAST_ENERGY);
              for (int c = 0; c < in[0].length; c++) {
                Rows.addProduct(out[0], in[0][c], in[1][c], out[0], n);
                Rows.addProduct(out[1], in[0][c], in[0][c], out[1], n);
              }
            },
            recoloured,
            target);
    return new Pointwise(1, (in, out, n) -> Rows.divide(in[0][0], in[0][1], out[0], n), sums);
  }

  private static Planes sample(Frame frame, int step, Workspace work) {
    Shape shape = frame.shape();
    int width = (shape.width() + step - 1) / step;
    Planes sample =
        work.planes(new Shape(width, (shape.height() + step - 1) / step, shape.channels()));
    work.scan(
        band -> {
          Window rows = band.window(frame);
          return y -> {
            for (int c = 0; y % step == 0 && c < shape.channels(); c++) {
              for (int x = 0; x < width; x++) {
                sample.at(y / step)[c][x] = rows.at(y)[c][x * step];
              }
            }
          };
        },
        frame.here());
    return sample;
  }
}
