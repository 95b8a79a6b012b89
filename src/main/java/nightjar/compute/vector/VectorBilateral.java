package nightjar.compute.vector;

import static jdk.incubator.vector.FloatVector.fromArray;
import static nightjar.compute.BilateralWindow.LEVEL;
import static nightjar.compute.BilateralWindow.SLOPE;
import static nightjar.compute.BilateralWindow.spatial;
import static nightjar.compute.vector.Lanes.FLOATS;

import jdk.incubator.vector.FloatVector;

/** The bilateral filter with a vector's sums held in registers over the whole window. */
final class VectorBilateral {
  private VectorBilateral() {}

  /** Filters the vector at {@code x} of a grey image that is its own guide. */
  static void filter(float[][] grey, float[] out, int x) {
    FloatVector centre = fromArray(FLOATS, grey[2], x);
    FloatVector total = FloatVector.zero(FLOATS);
    FloatVector sum = total;
    for (int row = 0; row < 5; row++) {
      float[] greys = grey[row];
      for (int column = 0; column < 5; column++) {
        int place = 5 * row + column;
        FloatVector sample = fromArray(FLOATS, greys, x + column - 2);
        FloatVector s = sample.sub(centre);
        s = s.mul(s);
        FloatVector root = s.add(SLOPE).mul(s).add(LEVEL);
        root = root.mul(root);
        FloatVector weight = root.mul(root).mul(spatial(place));
        total = total.add(weight);
        sum = sum.add(weight.mul(sample));
      }
    }
    sum.div(total).intoArray(out, x);
  }

  /** Filters the vector at {@code x} of a colour image. */
  static void filter(float[][] guide, float[][][] channels, float[][] out, int x) {
    FloatVector centre = fromArray(FLOATS, guide[2], x);
    FloatVector total = FloatVector.zero(FLOATS);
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
        int place = 5 * row + column;
        FloatVector s = fromArray(FLOATS, guides, at).sub(centre);
        s = s.mul(s);
        FloatVector root = s.add(SLOPE).mul(s).add(LEVEL);
        root = root.mul(root);
        FloatVector weight = root.mul(root).mul(spatial(place));
        total = total.add(weight);
        red = red.add(weight.mul(fromArray(FLOATS, reds, at)));
        green = green.add(weight.mul(fromArray(FLOATS, greens, at)));
        blue = blue.add(weight.mul(fromArray(FLOATS, blues, at)));
      }
    }
    red.div(total).intoArray(out[0], x);
    green.div(total).intoArray(out[1], x);
    blue.div(total).intoArray(out[2], x);
  }
}
