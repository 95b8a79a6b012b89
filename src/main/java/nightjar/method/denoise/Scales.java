package nightjar.method.denoise;

import java.util.List;
import nightjar.compute.Rows;
import nightjar.filter.Gauss5;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Kernel;
import nightjar.image.Planes;
import nightjar.image.Shape;
import nightjar.image.Stage;
import nightjar.image.Window;
import nightjar.image.Workspace;

/** Halving by means of 2×2 pixels, which unlike a Gaussian pyramid leaves white noise white. */
final class Scales {
  private Scales() {}

  static Planes halve(Planes fine, Workspace work) {
    return work.store(halved(fine));
  }

  static Frame halved(Planes fine) {
    return halved(fine, fine.shape().channels());
  }

  /** The first {@code channels} channels at half size. An odd last row or column counts twice. */
  static Frame halved(Planes fine, int channels) {
    int width = fine.shape().width();
    int height = fine.shape().height();
    return new Stage(fine.shape().halved().withChannels(channels)) {
      @Override
      protected List<Kernel> kernels() {
        return List.of(Kernel.of("halved", fine));
      }

      @Override
      protected RowMaker start(Band band) {
        float[] sum = band.buffers().rows(1, width)[0];
        return (y, out) -> {
          for (int c = 0; c < out.length; c++) {
            float[] below = fine.at(Math.min(2 * y + 1, height - 1))[c];
            Rows.mix(fine.at(2 * y)[c], 0.25f, below, 0.25f, sum, width);
            sum[width] = sum[width - 1];
            addPairs(sum, out[c], shape().width());
          }
        };
      }
    };
  }

  /** {@code fine} plus the bilinear enlargement of {@code coarse}, which is half its size. */
  static Frame plusDoubled(Frame fine, Planes coarse) {
    Shape half = coarse.shape();
    return new Stage(fine.shape(), fine.here()) {
      @Override
      protected List<Kernel> kernels() {
        return List.of(Kernel.of("plus_doubled", fine, coarse));
      }

      @Override
      protected RowMaker start(Band band) {
        Window rows = band.window(fine);
        float[][] spare = band.rows(2);
        return (y, out) -> {
          int other = Math.max(0, Math.min(half.height() - 1, y / 2 + 2 * (y % 2) - 1));
          for (int c = 0; c < out.length; c++) {
            Rows.mix(
                coarse.at(y / 2)[c], 0.75f, coarse.at(other)[c], 0.25f, spare[0], half.width());
            spread(spare[0], spare[1], half.width());
            Rows.add(rows.at(y)[c], spare[1], out[c], shape().width());
          }
        };
      }
    };
  }

  /** {@code base} plus what is left of {@code added} after so many halvings and a blur. */
  static Frame plusBlurred(Frame base, Planes added, int halvings, Workspace work) {
    Planes half = halve(added, work);
    Frame blurred =
        halvings == 1
            ? new Gauss5(half, 1)
            : plusBlurred(Frames.filled(half.shape(), 0), half, halvings - 1, work);
    return plusDoubled(base, work.store(blurred));
  }

  /** Writes each of {@code n} samples twice. */
  static void repeat(float[] coarse, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[2 * i] = coarse[i];
      out[2 * i + 1] = coarse[i];
    }
  }

  private static void addPairs(float[] row, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = row[2 * i] + row[2 * i + 1];
    }
  }

  private static void spread(float[] coarse, float[] out, int n) {
    coarse[n] = coarse[n - 1];
    out[0] = coarse[0];
    for (int i = 0; i < n; i++) {
      float step = 0.25f * (coarse[i + 1] - coarse[i]);
      out[2 * i + 1] = coarse[i] + step;
      out[2 * i + 2] = coarse[i + 1] - step;
    }
  }
}
