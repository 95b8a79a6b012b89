package nightjar.compute.vector;

import static nightjar.compute.vector.Lanes.all;
import static nightjar.compute.vector.Lanes.load;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import nightjar.compute.Elementary;

/** Logarithm and exponential by a float's exponent bits and a polynomial in the rest. */
final class VectorElementary extends Elementary {
  private static final float LN2 = (float) Math.log(2);
  private static final float LOG2E = (float) (1 / Math.log(2));
  private static final int TWO_THIRDS = Float.floatToRawIntBits(2 / 3f);

  /** Adding this leaves a small whole number, of either sign, in a float's low bits. */
  private static final float ROUNDER = 0x1.8p23f;

  private static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);

  @Override
  public void log(float[] x, float[] out, int n) {
    for (int i = 0; i < n; i += Lanes.COUNT) {
      // x = 2^e (1 + m), with m within ±1/3
      IntVector bits = load(x, i).reinterpretAsInts();
      IntVector e = bits.sub(TWO_THIRDS).lanewise(VectorOperators.ASHR, 23);
      FloatVector m = bits.sub(e.lanewise(VectorOperators.LSHL, 23)).reinterpretAsFloats().sub(1);
      FloatVector exponent = e.add(ROUNDER_BITS).reinterpretAsFloats().sub(ROUNDER);
      m.fma(all(0.171070363f), all(-0.194090586f))
          .fma(m, all(0.197956121f))
          .fma(m, all(-0.248415012f))
          .fma(m, all(0.333379696f))
          .fma(m, all(-0.500022459f))
          .fma(m, all(1))
          .fma(m, exponent.mul(LN2))
          .intoArray(out, i);
    }
  }

  @Override
  public void exp(float[] x, float[] out, int n) {
    for (int i = 0; i < n; i += Lanes.COUNT) {
      exp2(load(x, i).mul(LOG2E)).intoArray(out, i);
    }
  }

  @Override
  public void cappedPower(
      float[] factor, float[] a, float p, float[] b, float q, float[] out, int n) {
    FloatVector p2 = all(p * LOG2E);
    FloatVector q2 = all(q * LOG2E);
    for (int i = 0; i < n; i += Lanes.COUNT) {
      FloatVector power = exp2(load(a, i).fma(p2, load(b, i).mul(q2))).mul(load(factor, i));
      power.blend(1, power.compare(VectorOperators.GT, 1)).intoArray(out, i);
    }
  }

  private static FloatVector exp2(FloatVector x) {
    // Negative floats fall as their bits rise, so the limit is set on the magnitude's bits.
    IntVector bits = x.reinterpretAsInts();
    IntVector magnitude = bits.and(0x7fffffff).min(Float.floatToRawIntBits(EXP_LIMIT * LOG2E));
    FloatVector limited = bits.and(0x80000000).or(magnitude).reinterpretAsFloats();
    FloatVector whole = limited.add(ROUNDER);
    FloatVector r = limited.sub(whole.sub(ROUNDER));
    return r.fma(all(0.00133912752f), all(0.0096663933f))
        .fma(r, all(0.0555035634f))
        .fma(r, all(0.240223487f))
        .fma(r, all(0.693147188f))
        .fma(r, all(1))
        .reinterpretAsInts()
        .add(whole.reinterpretAsInts().lanewise(VectorOperators.LSHL, 23))
        .reinterpretAsFloats();
  }
}
