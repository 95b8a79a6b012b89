package nightjar.method.denoise;

import java.util.Arrays;
import nightjar.filter.Gauss5;
import nightjar.image.Band;
import nightjar.image.Frame;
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

  private Stillness() {}

  /** Puts the still parts of {@code unmoved} into {@code warped}. */
  static void restore(Planes frame, Planes unmoved, Planes warped, Workspace work) {
    Shape shape = frame.shape();
    Planes excess = work.store(new Gauss5(work.store(excess(frame, unmoved, warped)), Tune.f("ss", 0.7)));
    work.scan(
        band ->
            y -> {
              float[] cells = excess.at(y / CELL)[0];
              for (int from = 0, to = 0; from < excess.shape().width(); from = ++to) {
                while (to < excess.shape().width() && cells[to] <= 0) {
                  to++;
                }
                int count = Math.min(CELL * to, shape.width()) - CELL * from;
                for (int c = 0; c < shape.channels() && count > 0; c++) {
                  System.arraycopy(unmoved.at(y)[c], CELL * from, warped.at(y)[c], CELL * from, count);
                }
              }
            },
        warped.here());
  }

  /** For each cell, how much worse the unmoved frame's brightness fits than the warped one's. */
  private static Frame excess(Planes frame, Planes unmoved, Planes warped) {
    int width = frame.shape().width();
    float handicap = Tune.f("hc", 1.1);
    return new Stage(frame.shape().halved().halved().halved().withChannels(1)) {
      @Override
      protected RowMaker start(Band band) {
        float[] sum = band.buffers().rows(1, width)[0];
        return (line, out) -> {
          Arrays.fill(sum, 0);
          for (int y = CELL * line; y < CELL * (line + 1); y++) {
            add(frame.at(y)[0], unmoved.at(y)[0], warped.at(y)[0], sum, width, handicap);
          }
          Arrays.fill(out[0], 0);
          for (int x = 0; x < width; x++) {
            out[0][x / CELL] += sum[x];
          }
        };
      }
    };
  }

  private static void add(float[] frame, float[] unmoved, float[] warped, float[] sum, int n, float HANDICAP) {
    for (int i = 0; i < n; i++) {
      float still = frame[i] - unmoved[i];
      float moved = frame[i] - warped[i];
      sum[i] += still * still - HANDICAP * moved * moved;
    }
  }
}
