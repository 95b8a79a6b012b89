package nightjar.motion;

import java.util.List;
import nightjar.compute.Rows;
import nightjar.image.Band;
import nightjar.image.Kernel;
import nightjar.image.Planes;
import nightjar.image.Shape;
import nightjar.image.Stage;

/** Reduced planes as the channels of a full-size frame, interpolated linearly, times a gain. */
final class Enlarged extends Stage {
  private final int halvings;
  private final float gain;
  private final Grid[] planes;

  Enlarged(Shape shape, int halvings, float gain, Grid... planes) {
    super(shape.withChannels(planes.length));
    this.halvings = halvings;
    this.gain = gain;
    this.planes = planes;
  }

  @Override
  protected List<Kernel> kernels() {
    Planes small = new Planes(new Shape(planes[0].width, planes[0].height, planes.length));
    for (int c = 0; c < planes.length; c++) {
      Grid plane = planes[c];
      for (int y = 0; y < plane.height; y++) {
        System.arraycopy(plane.samples, plane.index(0, y), small.at(y)[c], 0, plane.width);
      }
    }
    return List.of(Kernel.of("enlarged", small).with(1 << halvings, gain));
  }

  @Override
  protected RowMaker start(Band band) {
    float[][][] widened = {band.rows(planes.length), band.rows(planes.length)};
    int[] held = {-1, -1};
    return (y, out) -> {
      int upper = y >> halvings;
      for (int row = upper; row <= upper + 1; row++) {
        if (held[row % 2] != row) {
          held[row % 2] = row;
          for (int c = 0; c < out.length; c++) {
            widen(planes[c], row, widened[row % 2][c]);
          }
        }
      }
      float below = (float) y / (1 << halvings) - upper;
      for (int c = 0; c < out.length; c++) {
        float[] above = widened[upper % 2][c];
        float[] under = widened[(upper + 1) % 2][c];
        Rows.mix(above, gain * (1 - below), under, gain * below, out[c], shape().width());
      }
    };
  }

  private void widen(Grid plane, int row, float[] out) {
    float[] samples = plane.samples;
    int first = plane.index(0, row);
    int factor = 1 << halvings;
    // The usual case, which is faster with a constant stride.
    if (factor == 2) {
      for (int x = 0; x < plane.width; x++) {
        out[2 * x] = samples[first + x];
        out[2 * x + 1] = 0.5f * (samples[first + x] + samples[first + x + 1]);
      }
      return;
    }
    for (int phase = 0; phase < factor; phase++) {
      float right = (float) phase / factor;
      for (int x = phase, i = first; x < shape().width(); x += factor, i++) {
        out[x] = samples[i] + right * (samples[i + 1] - samples[i]);
      }
    }
  }
}
