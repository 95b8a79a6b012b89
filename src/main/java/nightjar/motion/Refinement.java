package nightjar.motion;

/**
 * Variational refinement of a field on one level: the least of a robust brightness term plus the
 * field's total variation, by over-relaxation.
 *
 * <p>The brightness term is measured against the frames' own slopes and their typical mismatch. So
 * a dark clip gives the flow of a bright one, and noisier frames give a smoother field.
 */
final class Refinement {
  private static final int SWEEPS = 4;
  private static final float OVER_RELAXATION = 1.85f;
  private static final float SMOOTHNESS = 0.72f;

  /** Slopes below this many typical mismatches say little about motion. */
  private static final float NOISE_SLOPE = 1.7f;

  /** Changes of the field below this, per sample, are smoothed as if it were elastic. */
  private static final float GENTLE = 0.05f;

  /** Misalignments above this, in samples, count less than their square. */
  private static final float SLIGHT = 0.05f;

  /** Far below one step of 16-bit data; it keeps flat, identical frames from dividing by zero. */
  static final float LEAST_MISMATCH = 1e-6f;

  private final Grid here;
  private final Grid there;
  private final Field field;

  /** The brightness term is (slopeX u + slopeY v + offset)², times {@link #gain}. */
  private final float[] slopeX;

  private final float[] slopeY;
  private final float[] offset;
  private final float[] gain;

  /** The ties to the next sample across and down, which are 0 at the edges. */
  private final float[] right;

  private final float[] below;
  private final float[] inverseTies;

  Refinement(Grid here, Grid there, Field field) {
    this.here = here;
    this.there = there;
    this.field = field;
    int size = here.samples.length;
    slopeX = new float[size];
    slopeY = new float[size];
    offset = new float[size];
    gain = new float[size];
    right = new float[size];
    below = new float[size];
    inverseTies = new float[size];
  }

  /** Linearises around the field as it is, and improves it in place. */
  void step() {
    if (here.width < 2 || here.height < 2) {
      return;
    }
    Grid warped = field.pull(there);
    float noise = NOISE_SLOPE * here.typicalMismatch(warped) + LEAST_MISMATCH;
    for (int y = 0; y < here.height; y++) {
      tie(y);
      linearise(y, warped.samples, noise * noise);
    }
    for (int sweep = 0; sweep < 2 * SWEEPS; sweep++) {
      for (int y = 0; y < here.height; y++) {
        relax(here.index((y + sweep) % 2, y), here.index(here.width, y));
      }
    }
    field.across().rimmed();
    field.down().rimmed();
  }

  private void tie(int y) {
    float[] u = field.across().samples;
    float[] v = field.down().samples;
    int stride = here.stride;
    int end = here.index(here.width, y);
    float downwards = y == here.height - 1 ? 0 : 1;
    for (int i = here.index(0, y); i < end; i++) {
      float ux = u[i + 1] - u[i];
      float vx = v[i + 1] - v[i];
      float uy = u[i + stride] - u[i];
      float vy = v[i + stride] - v[i];
      float tie =
          SMOOTHNESS / (float) Math.sqrt(ux * ux + vx * vx + uy * uy + vy * vy + GENTLE * GENTLE);
      right[i] = tie;
      below[i] = tie * downwards;
    }
    right[end - 1] = 0;
  }

  private void linearise(int y, float[] b, float noise) {
    float[] a = here.samples;
    float[] u = field.across().samples;
    float[] v = field.down().samples;
    int stride = here.stride;
    for (int x = 0, i = here.index(0, y); x < here.width; x++, i++) {
      float sx = 0.25f * (a[i + 1] - a[i - 1] + b[i + 1] - b[i - 1]);
      float sy = 0.25f * (a[i + stride] - a[i - stride] + b[i + stride] - b[i - stride]);
      float change = b[i] - a[i];
      float steepness = sx * sx + sy * sy;
      float scale = steepness + noise;
      float slack = (float) Math.sqrt(scale * (change * change + SLIGHT * SLIGHT * scale));
      float ties = right[i] + right[i - 1] + below[i] + below[i - stride];
      slopeX[i] = sx;
      slopeY[i] = sy;
      offset[i] = change - sx * u[i] - sy * v[i];
      inverseTies[i] = 1 / ties;
      gain[i] = here.holds(x + u[i], y + v[i]) ? 1 / (ties * slack + steepness) : 0;
    }
  }

  /** Every other sample of a row, so that none waits for the one before it. */
  private void relax(int first, int end) {
    float[] u = field.across().samples;
    float[] v = field.down().samples;
    int stride = here.stride;
    for (int i = first; i < end; i += 2) {
      float west = right[i - 1];
      float east = right[i];
      float north = below[i - stride];
      float south = below[i];
      float meanU =
          (west * u[i - 1] + east * u[i + 1] + (north * u[i - stride] + south * u[i + stride]))
              * inverseTies[i];
      float meanV =
          (west * v[i - 1] + east * v[i + 1] + (north * v[i - stride] + south * v[i + stride]))
              * inverseTies[i];
      float pull = gain[i] * (slopeX[i] * meanU + slopeY[i] * meanV + offset[i]);
      u[i] += OVER_RELAXATION * (meanU - slopeX[i] * pull - u[i]);
      v[i] += OVER_RELAXATION * (meanV - slopeY[i] * pull - v[i]);
    }
  }
}
