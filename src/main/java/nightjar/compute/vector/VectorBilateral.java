package nightjar.compute.vector;

import static nightjar.compute.vector.Lanes.COUNT;
import static nightjar.compute.vector.Lanes.all;
import static nightjar.compute.vector.Lanes.load;

import jdk.incubator.vector.FloatVector;
import nightjar.compute.BilateralKernel;

/** The bilateral filter with a vector's sums held in registers over the whole window. */
final class VectorBilateral extends BilateralKernel {
  VectorBilateral(int n) {
    super(n);
  }

  @Override
  protected void filterInside(float[][] guide, float[][][] channels, float[][] out) {
    if (out.length == 1) {
      filterGrey(guide, channels[0], out[0]);
    } else {
      filterColour(guide, channels, out);
    }
  }

  private void filterGrey(float[][] guide, float[][] grey, float[] out) {
    for (int x = 2; x < n - 2; x += COUNT) {
      FloatVector centre = load(guide[2], x);
      FloatVector total = all(0);
      FloatVector sum = total;
      for (int row = 0; row < 5; row++) {
        for (int column = 0; column < 5; column++) {
          int at = x + column - 2;
          FloatVector weight = weight(load(guide[row], at).sub(centre), spatial(row, column));
          total = total.add(weight);
          sum = weight.fma(load(grey[row], at), sum);
        }
      }
      sum.div(total).intoArray(out, x);
    }
  }

  private void filterColour(float[][] guide, float[][][] channels, float[][] out) {
    for (int x = 2; x < n - 2; x += COUNT) {
      FloatVector centre = load(guide[2], x);
      FloatVector total = all(0);
      FloatVector red = total;
      FloatVector green = total;
      FloatVector blue = total;
      for (int row = 0; row < 5; row++) {
        float[] guides = guide[row];
        float[] reds = channels[0][row];
        float[] greens = channels[1][row];
        float[] blues = channels[2][row];
        for (int column = 0; column < 5; column++) {
          int at = x + column - 2;
          FloatVector weight = weight(load(guides, at).sub(centre), spatial(row, column));
          total = total.add(weight);
          red = weight.fma(load(reds, at), red);
          green = weight.fma(load(greens, at), green);
          blue = weight.fma(load(blues, at), blue);
        }
      }
      red.div(total).intoArray(out[0], x);
      green.div(total).intoArray(out[1], x);
      blue.div(total).intoArray(out[2], x);
    }
  }

  private static FloatVector weight(FloatVector difference, float spatial) {
    FloatVector s = difference.mul(difference);
    return s.fma(all(R5), all(R4))
        .fma(s, all(R3))
        .fma(s, all(R2))
        .fma(s, all(R1))
        .fma(s, all(1))
        .mul(spatial);
  }
}
