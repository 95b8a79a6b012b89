package nightjar.motion;

import java.util.Arrays;
import nightjar.compute.Rows;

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

  /**
   * Improves the map by robust Gauss-Newton steps. A scene with nothing coarse in it leaves the
   * coarse levels to the noise, so the map starts again from rest if that matches better.
   */
  void fit(Grid here, Grid there) {
    int spacing = here.spacing(SAMPLES);
    float[] mismatches = new float[here.spread(SAMPLES).length];
    for (int step = 0; step < STEPS; step++) {
      float usual = compare(here, there, spacing, mismatches);
      improve(here, spacing, mismatches, OUTLIER * usual + Refinement.LEAST_MISMATCH);
    }
    if (restFitsBetter(here, there, spacing, mismatches)) {
      Arrays.fill(terms, 0);
    }
  }

  /** Finds each sample's mismatch, which is NaN outside the other frame, and gives their median. */
  private float compare(Grid here, Grid there, int spacing, float[] mismatches) {
    Magnitudes usual = new Magnitudes();
    for (int y = 0, k = 0; y < here.height; y += spacing) {
      for (int x = 0; x < here.width; x += spacing, k++) {
        float toX = x + across(x, y);
        float toY = y + down(x, y);
        mismatches[k] = Float.NaN;
        if (there.holds(toX, toY)) {
          mismatches[k] = there.at(toX, toY) - here.samples[here.index(x, y)];
          usual.add(mismatches[k]);
        }
      }
    }
    return usual.median();
  }

  private static boolean restFitsBetter(Grid here, Grid there, int spacing, float[] mismatches) {
    double excess = 0;
    for (int y = 0, k = 0; y < here.height; y += spacing) {
      for (int x = 0; x < here.width; x += spacing, k++) {
        int i = here.index(x, y);
        if (!Float.isNaN(mismatches[k])) {
          excess += Math.abs(there.samples[i] - here.samples[i]) - Math.abs(mismatches[k]);
        }
      }
    }
    return excess < 0;
  }

  /** Puts the camera's motion into the field wherever it matches about as well. */
  void claim(Grid here, Grid there, Field field) {
    Field map = field(here);
    Grid excess = map.pull(there);
    float[] shared = excess.samples;
    float[] own = field.pull(there).samples;
    float[] wanted = here.samples;
    for (int i = 0; i < shared.length; i++) {
      float sharedMiss = shared[i] - wanted[i];
      float ownMiss = own[i] - wanted[i];
      shared[i] = sharedMiss * sharedMiss - HANDICAP * ownMiss * ownMiss;
    }
    take(field, map, excess.summed(RADIUS));
  }

  /**
   * Puts the camera's motion wherever a frame is quite flat, as a clipped region is. Nothing is
   * known there, and the field would follow whatever moves nearby.
   */
  void claimFlat(Grid grey, Field field) {
    for (int y = 0; y < grey.height; y++) {
      for (int x = 0, i = grey.index(0, y); x < grey.width; x++, i++) {
        if (grey.steepness(i) <= 0) {
          field.across().samples[i] = across(x, y);
          field.down().samples[i] = down(x, y);
        }
      }
    }
    field.across().rimmed();
    field.down().rimmed();
  }

  /** The map at every sample of a level. */
  private Field field(Grid level) {
    return new Field(plane(level, 0), plane(level, 3));
  }

  private Grid plane(Grid level, int first) {
    Grid plane = level.blank();
    float[] top = new float[level.width];
    float[] row = new float[level.width];
    for (int x = 0; x < top.length; x++) {
      top[x] = (float) (terms[first] + terms[first + 1] * x);
    }
    for (int y = 0; y < level.height; y++) {
      Rows.affine(top, 1, (float) (terms[first + 2] * y), row, row.length);
      System.arraycopy(row, 0, plane.samples, plane.index(0, y), row.length);
    }
    return plane.rimmed();
  }

  /** Gives the field the map's motion wherever the objection is not above 0. */
  private static void take(Field field, Field map, Grid objection) {
    float[] against = objection.samples;
    for (int from = 0; from < against.length; ) {
      int to = from;
      while (to < against.length && against[to] <= 0) {
        to++;
      }
      if (to > from) {
        System.arraycopy(map.across().samples, from, field.across().samples, from, to - from);
        System.arraycopy(map.down().samples, from, field.down().samples, from, to - from);
      }
      from = to + 1;
    }
  }

  private float across(int x, int y) {
    return (float) (terms[0] + terms[1] * x + terms[2] * y);
  }

  private float down(int x, int y) {
    return (float) (terms[3] + terms[4] * x + terms[5] * y);
  }

  /** One step, solved in coordinates from -1 to 1, where the terms hardly depend on each other. */
  private void improve(Grid here, int spacing, float[] mismatches, float outlier) {
    double[][] normal = new double[TERMS][TERMS + 1];
    float[] a = here.samples;
    float perColumn = 2f / here.width;
    for (int y = 0, k = 0; y < here.height; y += spacing) {
      Line line = new Line();
      for (int x = 0; x < here.width; x += spacing, k++) {
        if (!Float.isNaN(mismatches[k])) {
          int i = here.index(x, y);
          double ratio = mismatches[k] / outlier;
          line.add(
              x * perColumn - 1,
              0.5f * (a[i + 1] - a[i - 1]),
              0.5f * (a[i + here.stride] - a[i - here.stride]),
              -STRETCH * mismatches[k],
              1 / ((1 + ratio * ratio) * (here.steepness(i) * STEEP + outlier * outlier)));
        }
      }
      line.addTo(normal, 2.0 * y / here.height - 1);
    }
    double[] change = solve(normal);
    for (int first = 0; first < TERMS; first += 3) {
      terms[first] += change[first] - change[first + 1] - change[first + 2];
      terms[first + 1] += 2 * change[first + 1] / here.width;
      terms[first + 2] += 2 * change[first + 2] / here.height;
    }
  }

  /** The normal equations of one line of samples, as sums over the powers of x. */
  private static final class Line {
    /** By power of x: the two slopes' three products, then each slope times the wanted change. */
    private final double[] sums = new double[3 * 5];

    void add(double x, double slopeX, double slopeY, double wanted, double weight) {
      add(0, weight * slopeX * slopeX, x);
      add(1, weight * slopeX * slopeY, x);
      add(2, weight * slopeY * slopeY, x);
      add(3, weight * slopeX * wanted, x);
      add(4, weight * slopeY * wanted, x);
    }

    private void add(int product, double value, double x) {
      sums[3 * product] += value;
      sums[3 * product + 1] += value * x;
      sums[3 * product + 2] += value * x * x;
    }

    /** A term's factor is a slope times 1, x or y. */
    void addTo(double[][] normal, double y) {
      double[] factors = {1, 1, y};
      for (int p = 0; p < TERMS; p++) {
        int power = p % 3 % 2;
        for (int q = 0; q < TERMS; q++) {
          normal[p][q] +=
              factors[p % 3] * factors[q % 3] * sums[3 * (p / 3 + q / 3) + power + q % 3 % 2];
        }
        normal[p][TERMS] += factors[p % 3] * sums[3 * (3 + p / 3) + power];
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
          rest -= q == p ? 0 : normal[p][q] * change[q];
        }
        change[p] = Math.max(-1, Math.min(1, rest / (normal[p][p] + damping)));
      }
    }
    return change;
  }
}
