package nightjar.method.auto;

import java.util.function.DoubleUnaryOperator;
import nightjar.image.Frame;
import nightjar.image.Kernel;
import nightjar.method.auto.Mapping.Value;

/** The global curve, as the gains of luma and of chroma at each lightness. */
final class ToneTable {
  /** Entries are even in the square root, since the curve bends most near black. */
  private static final int STEPS = 512;

  /**
   * A camera puts each channel through its curve, so with more light chroma would have grown by the
   * curve's slope, which is less than luma's gain. This is how far that is followed.
   */
  private static final double BY_SLOPE = 0.9;

  /** Chroma is halved at this lightness once that is brought into view: it is mostly rounding. */
  private static final double COLOURLESS = 0.004;

  private final float[] luma = new float[STEPS + 2];
  private final float[] chroma = new float[STEPS + 2];

  ToneTable(Mapping mapping, Controls controls) {
    DoubleUnaryOperator curve = curve(mapping, controls.brightness());
    double under = mapping.get(Value.UNDEREXPOSED);
    double last = 0;
    double lastOut = 0;
    for (int i = 1; i <= STEPS; i++) {
      double value = (double) i * i / (STEPS * STEPS);
      double out = curve.applyAsDouble(value);
      double gain = out / value;
      double slope = Math.max(0, out - lastOut) / (value - last);
      double trust = value / (value + mapping.revealed() * COLOURLESS);
      luma[i] = (float) gain;
      chroma[i] =
          (float)
              (controls.colour() * trust * gain * StrictMath.pow(slope / gain, BY_SLOPE * under));
      last = value;
      lastOut = out;
    }
    for (float[] table : new float[][] {luma, chroma}) {
      table[0] = table[1];
      table[STEPS + 1] = table[STEPS];
    }
  }

  private static DoubleUnaryOperator curve(Mapping mapping, double stops) {
    double share = mapping.linear();
    DoubleUnaryOperator camera = Response.CAMERA.exposed(mapping.get(Value.EXPOSURE) + stops);
    DoubleUnaryOperator linear = Response.LINEAR.exposed(mapping.get(Value.GAIN) + stops);
    return value -> (1 - share) * camera.applyAsDouble(value) + share * linear.applyAsDouble(value);
  }

  /** The gains of luma and of chroma, as the two rows of a table for a kernel. */
  Frame frame() {
    return Kernel.table(luma, chroma);
  }

  /** Looks up a row of lightness from 0 to 1. */
  void gains(float[] lightness, float[] ofLuma, float[] ofChroma, int n) {
    for (int i = 0; i < n; i++) {
      ofLuma[i] = STEPS * (float) Math.sqrt(lightness[i]);
    }
    for (int i = 0; i < n; i++) {
      int step = (int) ofLuma[i];
      float part = ofLuma[i] - step;
      ofLuma[i] = luma[step] + part * (luma[step + 1] - luma[step]);
      ofChroma[i] = chroma[step] + part * (chroma[step + 1] - chroma[step]);
    }
  }
}
