package nightjar.compute.vector;

import static nightjar.compute.vector.Lanes.COUNT;
import static nightjar.compute.vector.Lanes.all;
import static nightjar.compute.vector.Lanes.load;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import nightjar.compute.BilateralKernel;
import nightjar.compute.Buffers;
import nightjar.compute.Rows;
import nightjar.compute.Stencils;
import nightjar.compute.Taps;

/** Stencils by unaligned loads. Each loop runs past the row's end, then mends the mirrored ends. */
final class VectorStencils extends Stencils {
  private static final VectorShuffle<Float> EVENS = Lanes.shuffle(i -> 2 * i % COUNT);
  private static final VectorShuffle<Float> LOW_TWICE = Lanes.shuffle(i -> i / 2);
  private static final VectorShuffle<Float> HIGH_TWICE = Lanes.shuffle(i -> (COUNT + i) / 2);
  private static final VectorMask<Float> HIGH = VectorMask.fromLong(Lanes.FLOATS, -1L << COUNT / 2);
  private static final VectorMask<Float> ODD = VectorMask.fromLong(Lanes.FLOATS, 0xaaaa);

  @Override
  public void across(float[] row, Taps taps, float[] out, int n, float[] spare) {
    FloatVector centre = all(taps.centre());
    FloatVector near = all(taps.near());
    FloatVector far = all(taps.far());
    for (int x = 2; x < n - 2; x += COUNT) {
      fiveTaps(row, x, centre, near, far).intoArray(out, x);
    }
    for (int k = 0; k < Math.min(2, n); k++) {
      out[k] = taps.at(row, k, n);
      out[n - 1 - k] = taps.at(row, n - 1 - k, n);
    }
  }

  @Override
  public void reduce(float[] row, float[] out, int n) {
    FloatVector centre = all(6 / 16f);
    FloatVector near = all(4 / 16f);
    FloatVector far = all(1 / 16f);
    for (int j = 1; j < (n - 1) / 2; j += COUNT) {
      FloatVector low = fiveTaps(row, 2 * j, centre, near, far).rearrange(EVENS);
      FloatVector high = fiveTaps(row, 2 * j + COUNT, centre, near, far).rearrange(EVENS);
      low.blend(high, HIGH).intoArray(out, j);
    }
    reduceEnds(row, out, n);
  }

  @Override
  public void expand(float[] coarse, float[] out, int n) {
    for (int j = 1; j < (n - 1) / 2; j += COUNT) {
      FloatVector here = load(coarse, j);
      FloatVector after = load(coarse, j + 1);
      FloatVector even = here.fma(all(6), load(coarse, j - 1).add(after)).mul(0.125f);
      FloatVector odd = here.add(after).mul(0.5f);
      even.rearrange(LOW_TWICE).blend(odd.rearrange(LOW_TWICE), ODD).intoArray(out, 2 * j);
      even.rearrange(HIGH_TWICE)
          .blend(odd.rearrange(HIGH_TWICE), ODD)
          .intoArray(out, 2 * j + COUNT);
    }
    expandEnds(coarse, out, n);
  }

  @Override
  public void contrast(float[][] rows, float[] out, int n, float[] spare) {
    float[] up = rows[0];
    float[] row = rows[1];
    float[] down = rows[2];
    for (int x = 1; x < n - 1; x += COUNT) {
      FloatVector around =
          load(row, x - 1).add(load(row, x + 1)).add(load(up, x).add(load(down, x)));
      load(row, x).fma(all(-4), around).abs().intoArray(out, x);
    }
    for (int x = 0; x < n; x += Math.max(1, n - 1)) {
      float beside = row[Rows.mirror(x - 1, n)] + row[Rows.mirror(x + 1, n)];
      out[x] = Math.abs(beside + (up[x] + down[x]) - 4 * row[x]);
    }
  }

  @Override
  public BilateralKernel bilateral(int n, Buffers buffers) {
    return new VectorBilateral(n);
  }

  private static FloatVector fiveTaps(
      float[] row, int x, FloatVector centre, FloatVector near, FloatVector far) {
    FloatVector outer = load(row, x - 2).add(load(row, x + 2)).mul(far);
    return load(row, x).fma(centre, load(row, x - 1).add(load(row, x + 1)).fma(near, outer));
  }
}
