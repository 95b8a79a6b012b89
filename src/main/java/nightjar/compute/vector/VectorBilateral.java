package nightjar.compute.vector;

import static jdk.incubator.vector.FloatVector.fromArray;
import static nightjar.compute.vector.Lanes.COUNT;
import static nightjar.compute.vector.Lanes.FLOATS;

import jdk.incubator.vector.FloatVector;
import nightjar.compute.BilateralWindow;
import nightjar.compute.Buffers;
import nightjar.compute.Rows;

/**
 * The bilateral filter, with the weight between two rows' pixels found once for both. The five
 * columns of weights between two rows lie in one array, so that the loops need few registers.
 */
final class VectorBilateral extends BilateralWindow {
  private final int stride;
  private final float[] within;

  /** The weights to the next row from the last two rows, in turn. */
  private final float[][] near;

  /** The weights to the row after the next from the last three. */
  private final float[][] far;

  VectorBilateral(int width, Buffers buffers) {
    super(width, buffers);
    stride = width + Rows.LANES;
    within = buffers.rows(1, 5 * stride)[0];
    near = buffers.rows(2, 5 * stride);
    far = buffers.rows(3, 5 * stride);
  }

  @Override
  protected void filterInside(float[][] guide, float[][][] channels, float[][] out) {
    if (count == 0) {
      weigh(guide, 0, 2, far[1]);
      weigh(guide, 1, 2, far[2]);
      weigh(guide, 1, 1, near[1]);
    }
    float[][] weights = {
      far[(count + 1) % 3], near[(count + 1) % 2], within, near[count % 2], far[count % 3]
    };
    for (int row = 0; row < 5; row++) {
      if (row >= 2) {
        weigh(guide, 2, row - 2, weights[row]);
      }
      // A row above holds its weights at its own pixels, and sees the columns from the other side.
      int at = row < 2 ? 4 * stride - 2 : 0;
      int step = row < 2 ? 1 - stride : stride;
      addWithTotal(weights[row], at, step, channels[0][row], out[0]);
      if (out.length > 1) {
        addTwo(weights[row], at, step, channels[1][row], out[1], channels[2][row], out[2]);
      }
    }
  }

  /** The weights from the guide's {@code row} to the one so far {@code below} it. */
  private void weigh(float[][] guide, int row, int below, float[] out) {
    for (int column = 0; column < 5; column++) {
      float spatial = spatial(5 * (2 + below) + column);
      weigh(guide[row], guide[row + below], column - 2, spatial, out, column * stride);
    }
  }

  private void weigh(float[] centres, float[] others, int dx, float spatial, float[] out, int at) {
    int end = n;
    Alone.run(
        () -> {
          for (int x = Math.max(0, -dx); x < end; x += COUNT) {
            FloatVector s = fromArray(FLOATS, others, x + dx).sub(fromArray(FLOATS, centres, x));
            s = s.mul(s);
            FloatVector root = s.add(SLOPE).mul(s).add(LEVEL);
            root = root.mul(root);
            root.mul(root).mul(spatial).intoArray(out, x + at);
          }
        });
  }

  private void addWithTotal(float[] weights, int at, int step, float[] row, float[] sum) {
    int end = n - 2;
    Alone.run(
        () -> {
          for (int x = 2; x < end; x += COUNT) {
            FloatVector a = fromArray(FLOATS, weights, x + at);
            FloatVector b = fromArray(FLOATS, weights, x + (at + step));
            FloatVector c = fromArray(FLOATS, weights, x + (at + 2 * step));
            FloatVector d = fromArray(FLOATS, weights, x + (at + 3 * step));
            FloatVector e = fromArray(FLOATS, weights, x + (at + 4 * step));
            fromArray(FLOATS, total, x).add(a).add(b).add(c).add(d).add(e).intoArray(total, x);
            fromArray(FLOATS, sum, x)
                .add(a.mul(fromArray(FLOATS, row, x - 2)))
                .add(b.mul(fromArray(FLOATS, row, x - 1)))
                .add(c.mul(fromArray(FLOATS, row, x)))
                .add(d.mul(fromArray(FLOATS, row, x + 1)))
                .add(e.mul(fromArray(FLOATS, row, x + 2)))
                .intoArray(sum, x);
          }
        });
  }

  private void addTwo(
      float[] weights, int at, int step, float[] p, float[] sumP, float[] q, float[] sumQ) {
    int end = n - 2;
    Alone.run(
        () -> {
          for (int x = 2; x < end; x += COUNT) {
            FloatVector a = fromArray(FLOATS, weights, x + at);
            FloatVector b = fromArray(FLOATS, weights, x + (at + step));
            FloatVector c = fromArray(FLOATS, weights, x + (at + 2 * step));
            FloatVector d = fromArray(FLOATS, weights, x + (at + 3 * step));
            FloatVector e = fromArray(FLOATS, weights, x + (at + 4 * step));
            fromArray(FLOATS, sumP, x)
                .add(a.mul(fromArray(FLOATS, p, x - 2)))
                .add(b.mul(fromArray(FLOATS, p, x - 1)))
                .add(c.mul(fromArray(FLOATS, p, x)))
                .add(d.mul(fromArray(FLOATS, p, x + 1)))
                .add(e.mul(fromArray(FLOATS, p, x + 2)))
                .intoArray(sumP, x);
            fromArray(FLOATS, sumQ, x)
                .add(a.mul(fromArray(FLOATS, q, x - 2)))
                .add(b.mul(fromArray(FLOATS, q, x - 1)))
                .add(c.mul(fromArray(FLOATS, q, x)))
                .add(d.mul(fromArray(FLOATS, q, x + 1)))
                .add(e.mul(fromArray(FLOATS, q, x + 2)))
                .intoArray(sumQ, x);
          }
        });
  }
}
