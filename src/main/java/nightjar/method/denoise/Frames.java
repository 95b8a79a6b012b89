package nightjar.method.denoise;

import java.util.Arrays;
import java.util.List;
import nightjar.compute.Rows;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Kernel;
import nightjar.image.Planes;
import nightjar.image.Pointwise;
import nightjar.image.Shape;
import nightjar.image.Stage;

/** Arithmetic on whole frames. */
final class Frames {
  private Frames() {}

  /** {@code a × p + b × q}, in each of {@code a}'s channels. */
  static Frame mix(Frame a, float p, Frame b, float q) {
    return new Pointwise(
            a.shape().channels(),
            (in, out, n) -> {
              for (int c = 0; c < out.length; c++) {
                Rows.mix(in[0][c], p, in[1][c], q, out[c], n);
              }
            },
            a,
            b)
        .orKernel("mixed", p, q);
  }

  /** The mean of the first channel. */
  static double mean(Planes frame) {
    double sum = 0;
    for (int y = 0; y < frame.shape().height(); y++) {
      float[] row = frame.at(y)[0];
      for (int x = 0; x < frame.shape().width(); x++) {
        sum += row[x];
      }
    }
    return sum / frame.shape().pixels();
  }

  static Frame filled(Shape shape, float value) {
    return new Stage(shape) {
      @Override
      protected List<Kernel> kernels() {
        return List.of(Kernel.of("filled").with(value));
      }

      @Override
      protected RowMaker start(Band band) {
        return (y, out) -> Arrays.stream(out).forEach(row -> Arrays.fill(row, value));
      }
    };
  }

  /** Lays a square of one channel end to end in {@code out}, mirrored at the frame's borders. */
  static void square(Planes frame, int channel, int left, int top, int side, float[] out) {
    for (int y = 0; y < side; y++) {
      stretch(frame.at(top + y)[channel], frame.shape().width(), left, side, out, y * side);
    }
  }

  /** Copies {@code count} samples of a mirrored row, from {@code left} on, to {@code out[at]}. */
  static void stretch(float[] row, int width, int left, int count, float[] out, int at) {
    int from = Math.max(0, -left);
    int to = Math.min(count, width - left);
    System.arraycopy(row, left + from, out, at + from, to - from);
    for (int x = 0; x < from; x++) {
      out[at + x] = row[Rows.mirror(left + x, width)];
    }
    for (int x = to; x < count; x++) {
      out[at + x] = row[Rows.mirror(left + x, width)];
    }
  }
}
