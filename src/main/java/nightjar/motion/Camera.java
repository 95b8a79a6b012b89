package nightjar.motion;

/**
 * The motion that most of the picture shares, as an affine map: a still camera, a pan, a zoom or
 * the drift of a stage. It rests on thousands of samples, so under noise it is far more exact than
 * any local estimate, and the field takes it wherever it matches about as well.
 */
final class Camera {
  private static final int TERMS = 6;
  private static final int SAMPLES = 2000;
  private static final int STEPS = 4;
  private static final int SOLVER_SWEEPS = 20;

  /** A sample counts half when it is off by this many typical mismatches. */
  private static final float OUTLIER = 3;

  /** Keeps what the picture does not determine, such as motion along stripes, as it is. */
  private static final double DAMPING = 0.02;

  /** A local field also fits some of the noise, so its squared error counts this many times. */
  private static final float HANDICAP = 1.02f;

  /** Slopes above a quarter of that count alike, so that area decides and not contrast. */
  private static final float STEEP = 16;

  /** Noise in the slopes makes every step too short. */
  private static final float STRETCH = 1.3f;

  private static final int RADIUS = 3;

  /** The shift across, its change along x and y, and the same for down; in the level's samples. */
  private final double[] terms = new double[TERMS];

  /** Moves on to the next finer level. */
  void descend() {
    terms[0] *= 2;
    terms[3] *= 2;
  }

  /** Improves the map by robust Gauss-Newton steps. */
  void fit(Grid here, Grid there) {
    int[] places = here.spread(SAMPLES);
    float[] mismatches = new float[places.length];
    for (int step = 0; step < STEPS; step++) {
      Magnitudes usual = new Magnitudes();
      for (int k = 0; k < places.length; k++) {
        int x = places[k] % here.stride - 1;
        int y = places[k] / here.stride - 1;
        float toX = x + across(x, y);
        float toY = y + down(x, y);
        mismatches[k] =
            there.holds(toX, toY) ? there.at(toX, toY) - here.samples[places[k]] : Float.NaN;
        if (!Float.isNaN(mismatches[k])) {
          usual.add(mismatches[k]);
        }
      }
      improve(here, places, mismatches, OUTLIER * usual.median() + Refinement.LEAST_MISMATCH);
    }
  }

  /** Puts the camera's motion into the field wherever it matches about as well. */
  void claim(Grid here, Grid there, Field field) {
    float[] u = field.across().samples;
    float[] v = field.down().samples;
    Grid excess = here.blank();
    for (int y = 0; y < here.height; y++) {
      for (int x = 0, i = here.index(0, y); x < here.width; x++, i++) {
        float shared = there.at(x + across(x, y), y + down(x, y)) - here.samples[i];
        float own = there.at(x + u[i], y + v[i]) - here.samples[i];
        excess.samples[i] = shared * shared - HANDICAP * own * own;
      }
    }
    take(field, excess.summed(RADIUS));
  }

  /**
   * Puts the camera's motion wherever a frame is quite flat, as a clipped region is. Nothing is
   * known there, and the field would follow whatever moves nearby.
   */
  void claimFlat(Grid grey, Field field) {
    Grid slopes = grey.blank();
    for (int i = grey.index(0, 0); i < grey.index(0, grey.height) - 2; i++) {
      slopes.samples[i] = grey.steepness(i);
    }
    take(field, slopes);
  }

  /** Sets the field wherever the objection is not above 0. */
  private void take(Field field, Grid objection) {
    for (int y = 0; y < objection.height; y++) {
      for (int x = 0, i = objection.index(0, y); x < objection.width; x++, i++) {
        if (objection.samples[i] <= 0) {
          field.across().samples[i] = across(x, y);
          field.down().samples[i] = down(x, y);
        }
      }
    }
    field.across().rimmed();
    field.down().rimmed();
  }

  private float across(int x, int y) {
    return (float) (terms[0] + terms[1] * x + terms[2] * y);
  }

  private float down(int x, int y) {
    return (float) (terms[3] + terms[4] * x + terms[5] * y);
  }

  /** One step, solved in coordinates from -1 to 1, where the terms hardly depend on each other. */
  private void improve(Grid here, int[] places, float[] mismatches, float outlier) {
    double[][] normal = new double[TERMS][TERMS + 1];
    double[] row = new double[TERMS + 1];
    float[] a = here.samples;
    for (int k = 0; k < places.length; k++) {
      if (!Float.isNaN(mismatches[k])) {
        int i = places[k];
        double x = 2.0 * (i % here.stride - 1) / here.width - 1;
        double y = 2.0 * (i / here.stride - 1) / here.height - 1;
        double ratio = mismatches[k] / outlier;
        double weight =
            1 / Math.sqrt((1 + ratio * ratio) * (here.steepness(i) * STEEP + outlier * outlier));
        row[0] = weight * 0.5 * (a[i + 1] - a[i - 1]);
        row[1] = row[0] * x;
        row[2] = row[0] * y;
        row[3] = weight * 0.5 * (a[i + here.stride] - a[i - here.stride]);
        row[4] = row[3] * x;
        row[5] = row[3] * y;
        row[TERMS] = -STRETCH * weight * mismatches[k];
        accumulate(row, normal);
      }
    }
    double[] change = solve(normal);
    for (int first = 0; first < TERMS; first += 3) {
      terms[first] += change[first] - change[first + 1] - change[first + 2];
      terms[first + 1] += 2 * change[first + 1] / here.width;
      terms[first + 2] += 2 * change[first + 2] / here.height;
    }
  }

  /** Fills only the upper triangle. */
  private static void accumulate(double[] row, double[][] normal) {
    for (int p = 0; p < TERMS; p++) {
      double[] sums = normal[p];
      for (int q = p; q <= TERMS; q++) {
        sums[q] += row[p] * row[q];
      }
    }
  }

  /** Damped Gauss-Seidel. No term moves by more than a sample, beyond which slopes say nothing. */
  private static double[] solve(double[][] normal) {
    double damping = DAMPING * (normal[0][0] + normal[3][3]) + Double.MIN_NORMAL;
    double[] change = new double[TERMS];
    for (int sweep = 0; sweep < SOLVER_SWEEPS; sweep++) {
      for (int p = 0; p < TERMS; p++) {
        double rest = normal[p][TERMS];
        for (int q = 0; q < TERMS; q++) {
          rest -= q == p ? 0 : normal[Math.min(p, q)][Math.max(p, q)] * change[q];
        }
        change[p] = Math.max(-1, Math.min(1, rest / (normal[p][p] + damping)));
      }
    }
    return change;
  }
}
