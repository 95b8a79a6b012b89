package nightjar.filter;

import nightjar.compute.Kernels;
import nightjar.compute.Taps;
import nightjar.image.Frame;
import nightjar.image.Planes;
import nightjar.image.Window;
import nightjar.image.Workspace;

/** A pyramid's {@code reduce}: [1 4 6 4 1] / 16 on both axes, keeping the even samples. */
public final class Halved {
  private Halved() {}

  /** The next level of {@code frame}, which is good until {@code work} is closed. */
  public static Planes of(Frame frame, Workspace work) {
    Planes half = work.planes(frame.shape().halved());
    int n = frame.shape().width();
    work.scan(
        band -> {
          Window rows = band.window(frame);
          float[][] five = new float[5][];
          float[] column = band.row();
          return y -> {
            for (int c = 0; y % 2 == 0 && c < frame.shape().channels(); c++) {
              Taps.BINOMIAL.down(rows.around(y, c, five), column, n);
              Kernels.stencils().reduce(column, half.at(y / 2)[c], n);
            }
          };
        },
        frame.within(2));
    return half;
  }
}
