package nightjar.method.hdr;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import nightjar.compute.Kernels;
import nightjar.compute.Rows;
import nightjar.image.Planes;
import nightjar.image.Shape;

/** A function sampled evenly between two ends and read by interpolation; beyond them it is flat. */
final class Table {
  private static final int STEPS = 2048;

  private final float[] values = new float[STEPS + 2];

  /** The line through each step and the next: its value at step 0, and its slope. */
  private final float[] intercepts = new float[STEPS + 1];

  private final float[] slopes = new float[STEPS + 1];
  private final float first;
  private final float scale;

  Table(double first, double last, DoubleUnaryOperator function) {
    this.first = (float) first;
    scale = (float) (STEPS / (last - first));
    for (int k = 0; k < values.length; k++) {
      values[k] =
          (float) function.applyAsDouble(first + (last - first) * Math.min(k, STEPS) / STEPS);
    }
    for (int k = 0; k <= STEPS; k++) {
      slopes[k] = values[k + 1] - values[k];
      intercepts[k] = (float) (values[k] - (double) k * slopes[k]);
    }
  }

  /** Tables for a kernel, one to a channel: a row of values, then one that begins first, scale. */
  static Planes frame(List<Table> tables) {
    Planes planes = new Planes(new Shape(STEPS + 2, 2, tables.size()));
    for (int c = 0; c < tables.size(); c++) {
      Table table = tables.get(c);
      Rows.copy(table.values, planes.at(0)[c], table.values.length);
      planes.at(1)[c][0] = table.first;
      planes.at(1)[c][1] = table.scale;
    }
    return planes;
  }

  float at(float x) {
    float place = (x - first) * scale;
    place = place > 0 ? (place < STEPS ? place : STEPS) : 0;
    int k = (int) place;
    return values[k] + (place - k) * (values[k + 1] - values[k]);
  }

  /** The function of each of {@code n} samples plus {@code shift}, in place if wanted. */
  void apply(float[] in, float shift, float[] out, int n) {
    Rows.affine(in, scale, (shift - first) * scale, out, n);
    Kernels.math().clamp(out, 0, STEPS, out, n);
    for (int i = 0; i < n; i++) {
      int k = (int) out[i];
      out[i] = intercepts[k] + out[i] * slopes[k];
    }
  }
}
