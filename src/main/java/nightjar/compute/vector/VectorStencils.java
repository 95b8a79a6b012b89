package nightjar.compute.vector;

import static jdk.incubator.vector.FloatVector.fromArray;
import static nightjar.compute.vector.Lanes.COUNT;
import static nightjar.compute.vector.Lanes.FLOATS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import nightjar.compute.BilateralWindow;
import nightjar.compute.Buffers;
import nightjar.compute.Rows;
import nightjar.compute.Stencils;
import nightjar.compute.Taps;

/** Stencils by unaligned loads. Each loop runs past the row's end, then mends the mirrored ends. */
final class VectorStencils extends Stencils {
  private static final VectorShuffle<Float> EVENS =
      VectorShuffle.fromOp(FLOATS, i -> 2 * i % COUNT);
  private static final VectorShuffle<Float> TWICE = VectorShuffle.fromOp(FLOATS, i -> i / 2);
  private static final VectorMask<Float> ODD = VectorMask.fromLong(FLOATS, 0xaaaa);

  @Override
  public void across(float[] row, Taps taps, float[] out, int n, float[] spare) {
    Alone.run(
        () -> {
          for (int x = 2; x < n - 2; x += COUNT) {
            fromArray(FLOATS, row, x - 2)
                .mul(taps.far())
                .add(fromArray(FLOATS, row, x - 1).mul(taps.near()))
                .add(fromArray(FLOATS, row, x).mul(taps.centre()))
                .add(fromArray(FLOATS, row, x + 1).mul(taps.near()))
                .add(fromArray(FLOATS, row, x + 2).mul(taps.far()))
                .intoArray(out, x);
          }
        });
    for (int k = 0; k < Math.min(2, n); k++) {
      out[k] = taps.at(row, k, n);
      out[n - 1 - k] = taps.at(row, n - 1 - k, n);
    }
  }

  @Override
  public void reduce(float[] row, float[] out, int n) {
    // Half of each vector is wanted; the next store covers the other half.
    Alone.run(
        () -> {
          for (int j = 1; j < (n - 1) / 2; j += COUNT / 2) {
            int x = 2 * j;
            FloatVector near = fromArray(FLOATS, row, x - 1).add(fromArray(FLOATS, row, x + 1));
            FloatVector far = fromArray(FLOATS, row, x - 2).add(fromArray(FLOATS, row, x + 2));
            fromArray(FLOATS, row, x)
                .mul(6)
                .add(near.mul(4))
                .add(far)
                .mul(0.0625f)
                .rearrange(EVENS)
                .intoArray(out, j);
          }
        });
    reduceEnds(row, out, n);
  }

  @Override
  public void expand(float[] coarse, float[] out, int n) {
    Alone.run(
        () -> {
          for (int j = 1; j < (n - 1) / 2; j += COUNT / 2) {
            FloatVector here = fromArray(FLOATS, coarse, j);
            FloatVector after = fromArray(FLOATS, coarse, j + 1);
            FloatVector even =
                here.mul(6).add(fromArray(FLOATS, coarse, j - 1).add(after)).mul(0.125f);
            FloatVector odd = here.add(after).mul(0.5f);
            even.rearrange(TWICE).blend(odd.rearrange(TWICE), ODD).intoArray(out, 2 * j);
          }
        });
    expandEnds(coarse, out, n);
  }

  @Override
  public void contrast(float[][] rows, float[] out, int n, float[] spare) {
    float[] up = rows[0];
    float[] row = rows[1];
    float[] down = rows[2];
    Alone.run(
        () -> {
          for (int x = 1; x < n - 1; x += COUNT) {
            FloatVector around =
                fromArray(FLOATS, row, x - 1)
                    .add(fromArray(FLOATS, row, x + 1))
                    .add(fromArray(FLOATS, up, x).add(fromArray(FLOATS, down, x)));
            around.sub(fromArray(FLOATS, row, x).mul(4)).abs().intoArray(out, x);
          }
        });
    for (int x = 0; x < n; x += Math.max(1, n - 1)) {
      float beside = row[Rows.mirror(x - 1, n)] + row[Rows.mirror(x + 1, n)];
      out[x] = Math.abs(beside + (up[x] + down[x]) - 4 * row[x]);
    }
  }

  @Override
  public BilateralWindow bilateral(int width, Buffers buffers) {
    return new VectorBilateral(width, buffers);
  }

  @Override
  public void comb(
      float[] row, int from, int stride, int teeth, float[] out, int n, float[] spare) {
    if (teeth != 4) {
      super.comb(row, from, stride, teeth, out, n, spare);
      return;
    }
    // Four teeth serve the radii 8 and 9, the usual ones.
    Alone.run(
        () -> {
          for (int i = 0; i < n; i += COUNT) {
            int at = from + i;
            fromArray(FLOATS, row, at)
                .add(fromArray(FLOATS, row, at + stride))
                .add(fromArray(FLOATS, row, at + 2 * stride))
                .add(fromArray(FLOATS, row, at + 3 * stride))
                .intoArray(out, i);
          }
        });
  }
}
