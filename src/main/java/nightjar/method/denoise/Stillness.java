package nightjar.method.denoise;

import java.util.Arrays;
import java.util.List;
import nightjar.compute.Rows;
import nightjar.filter.Gauss5;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Kernel;
import nightjar.image.Kernel.Launch;
import nightjar.image.Planes;
import nightjar.image.Shape;
import nightjar.image.Stage;
import nightjar.image.Workspace;

/**
 * Takes a neighbouring frame as it is wherever that fits about as well as its warped version. Flow
 * is found at reduced size and wavers with the noise, which would smear the finest texture of the
 * parts of a scene that stand still.
 */
final class Stillness {
  private static final int CELL = 8;
  private static final double CELLS_SIGMA = 0.7;

  /** Interpolation smooths the warped frame's noise, which flatters its fit by about this much. */
  private static final float HANDICAP = 1.1f;

  private Stillness() {}

  /** Puts the still parts of {@code unmoved} into {@code warped}. The result is 1 there, else 0. */
  static Frame restore(Planes frame, Planes unmoved, Planes warped, Workspace work) {
    Planes excess = work.store(new Gauss5(work.store(excess(frame, unmoved, warped)), CELLS_SIGMA));
    Frame still = mask(frame.shape().withChannels(1), excess);
    if (!work.launch(new Launch(warped, Kernel.of("still_restored", still, unmoved, warped)))) {
      int width = frame.shape().width();
      work.scan(
          band -> y -> copyRuns(excess.at(y / CELL)[0], unmoved.at(y), warped.at(y), width),
          warped.here());
    }
    return still;
  }

  private static Frame mask(Shape shape, Planes excess) {
    return new Stage(shape) {
      @Override
      protected List<Kernel> kernels() {
        return List.of(Kernel.of("still_mask", excess).with(CELL));
      }

      @Override
      protected RowMaker start(Band band) {
        float[] mask = band.row();
        int[] held = {-1};
        return (y, out) -> {
          if (held[0] != y / CELL) {
            held[0] = y / CELL;
            for (int i = 0; i < excess.shape().width(); i++) {
              Arrays.fill(mask, CELL * i, CELL * (i + 1), excess.at(y / CELL)[0][i] <= 0 ? 1 : 0);
            }
          }
          Rows.copy(mask, out[0], shape.width());
        };
      }
    };
  }

  private static void copyRuns(float[] excess, float[][] unmoved, float[][] warped, int width) {
    int from = 0;
    while (from < width) {
      int to = from;
      while (to < width && excess[to / CELL] <= 0) {
        to += CELL;
      }
      for (int c = 0; c < warped.length && to > from; c++) {
        System.arraycopy(unmoved[c], from, warped[c], from, Math.min(to, width) - from);
      }
      from = to + CELL;
    }
  }

  /** For each cell, how much worse the unmoved frame's brightness fits than the warped one's. */
  private static Frame excess(Planes frame, Planes unmoved, Planes warped) {
    int width = frame.shape().width();
    return new Stage(frame.shape().halved().halved().halved().withChannels(1)) {
      @Override
      protected List<Kernel> kernels() {
        return List.of(Kernel.of("still_excess", frame, unmoved, warped).with(CELL, HANDICAP));
      }

      @Override
      protected RowMaker start(Band band) {
        float[] sum = band.buffers().rows(1, width)[0];
        return (line, out) -> {
          Arrays.fill(sum, 0);
          for (int y = CELL * line; y < CELL * (line + 1); y++) {
            add(frame.at(y)[0], unmoved.at(y)[0], warped.at(y)[0], sum, width);
          }
          for (int cell = 0; cell < shape().width(); cell++) {
            float total = 0;
            for (int x = 0; x < CELL; x++) {
              total += sum[CELL * cell + x];
            }
            out[0][cell] = total;
          }
        };
      }
    };
  }

  private static void add(float[] frame, float[] unmoved, float[] warped, float[] sum, int n) {
    for (int i = 0; i < n; i++) {
      float still = frame[i] - unmoved[i];
      float moved = frame[i] - warped[i];
      sum[i] += still * still - HANDICAP * moved * moved;
    }
  }
}
