package nightjar.compute.vector;

import static jdk.incubator.vector.FloatVector.fromArray;
import static nightjar.compute.Rows.ROUNDER;
import static nightjar.compute.vector.Lanes.COUNT;
import static nightjar.compute.vector.Lanes.FLOATS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import nightjar.compute.Elementary;

/** The elementary functions in fewer loops than the JIT would vectorise. */
final class VectorElementary extends Elementary {

  @Override
  public void log(float[] x, float[] out, int n) {
    Alone.run(
        () -> {
          for (int i = 0; i < n; i += COUNT) {
            IntVector bits =
                fromArray(FLOATS, x, i)
                    .reinterpretAsInts()
                    .max(LEAST_BITS)
                    .min(MOST_BITS)
                    .sub(ONE_BITS);
            FloatVector octaves =
                ((FloatVector) bits.convert(VectorOperators.I2F, 0)).mul(OCTAVES_PER_BIT);
            FloatVector middle = octaves.sub(0.5f);
            FloatVector g = middle.sub(middle.add(ROUNDER).sub(ROUNDER));
            FloatVector bulge = g.mul(L4).add(L3).mul(g).add(L2).mul(g).add(L1).mul(g).add(L0);
            octaves.mul(LN_2).sub(g.mul(g).sub(0.25f).mul(bulge)).intoArray(out, i);
          }
        });
  }

  @Override
  public void exp(float[] x, float[] out, int n) {
    Alone.run(
        () -> {
          for (int i = 0; i < n; i += COUNT) {
            FloatVector t = fromArray(FLOATS, x, i);
            FloatVector u =
                t.mul(E6)
                    .add(E5)
                    .mul(t)
                    .add(E4)
                    .mul(t)
                    .add(E3)
                    .mul(t)
                    .add(E2)
                    .mul(t)
                    .add(E1)
                    .mul(t);
            FloatVector e = u.add(2).mul(u).add(1);
            e = e.mul(e);
            e = e.mul(e);
            e = e.mul(e);
            e = e.mul(e);
            e.mul(e).intoArray(out, i);
          }
        });
  }

  @Override
  public void clamp(float[] x, float low, float high, float[] out, int n) {
    Alone.run(
        () -> {
          FloatVector lows = FloatVector.broadcast(FLOATS, low);
          FloatVector highs = FloatVector.broadcast(FLOATS, high);
          for (int i = 0; i < n; i += COUNT) {
            FloatVector v = fromArray(FLOATS, x, i);
            v.blend(lows, v.compare(VectorOperators.LE, lows))
                .blend(highs, v.compare(VectorOperators.GT, highs))
                .intoArray(out, i);
          }
        });
  }

  @Override
  public void cappedPower(
      float[] factor, float[] a, float p, float[] b, float q, float[] out, int n) {
    // Two loops, because one long chain of dependent operations leaves the processor waiting.
    Alone.run(
        () -> {
          for (int i = 0; i < n; i += COUNT) {
            FloatVector t = fromArray(FLOATS, a, i).mul(p).add(fromArray(FLOATS, b, i).mul(q));
            t.mul(E6)
                .add(E5)
                .mul(t)
                .add(E4)
                .mul(t)
                .add(E3)
                .mul(t)
                .add(E2)
                .mul(t)
                .add(E1)
                .mul(t)
                .intoArray(out, i);
          }
        });
    Alone.run(
        () -> {
          for (int i = 0; i < n; i += COUNT) {
            FloatVector e = fromArray(FLOATS, out, i);
            e = e.add(2).mul(e).add(1);
            e = e.mul(e);
            e = e.mul(e);
            e = e.mul(e);
            e = e.mul(e);
            e = e.mul(e).mul(fromArray(FLOATS, factor, i));
            // Floats that are not negative are in the order of their bits.
            e.reinterpretAsInts().min(ONE_BITS).reinterpretAsFloats().intoArray(out, i);
          }
        });
  }
}
