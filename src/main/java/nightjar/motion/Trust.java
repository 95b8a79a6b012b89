package nightjar.motion;

import java.util.Arrays;

/** The two tests of a field, each giving 1 where it passes and falling to 0 where it fails. */
final class Trust {
  /** The squared miss of a round trip, in samples, where trust starts to fall and where it ends. */
  private static final float CLOSE_MISS = 1;

  private static final float FAR_MISS = 4;

  /**
   * The same for the mean squared mismatch of 3×3 samples, as a multiple of what noise explains.
   */
  private static final float ALIKE = 3;

  private static final float UNLIKE = 8;

  /** A Gaussian's standard deviation over its median magnitude. */
  private static final float MEDIAN_TO_SIGMA = 1.48f;

  /** Edges may be out of place by the root of this, in samples. */
  private static final float PLAY = 0.04f;

  /** About half a step of 8-bit data: noiseless frames need not match better than that. */
  private static final float LEAST_NOISE = 5e-4f;

  /** Noise depends on brightness, so it is found for this many ranges of it. */
  private static final int RANGES = 8;

  private static final int NOISE_SAMPLES = 4000;
  private static final int LEAST_SAMPLES = 30;

  /** A range's noise counts up to this many times the frame's: more is an object that changed. */
  private static final float NOISIEST = 4;

  private Trust() {}

  /** Whether going there and coming back ends at the start. What becomes hidden fails. */
  static Grid roundTrip(Field there, Field back) {
    Field miss = there.then(back);
    float[] u = miss.across().samples;
    float[] v = miss.down().samples;
    for (int i = 0; i < u.length; i++) {
      u[i] = u[i] * u[i] + v[i] * v[i];
    }
    return falling(miss.across(), CLOSE_MISS, FAR_MISS);
  }

  /** Whether two aligned greys differ by no more than noise. What flashes or was missed fails. */
  static Grid likeness(Grid here, Grid warped) {
    Grid mismatch = here.minus(warped);
    float[] variances = variances(here, warped, mismatch);
    float[] error = mismatch.samples;
    for (int y = 0; y < here.height; y++) {
      for (int i = here.index(0, y), end = i + here.width; i < end; i++) {
        float edge = Math.min(here.steepness(i), warped.steepness(i));
        error[i] *= error[i] / (variances[range(here, warped, i)] + PLAY * edge);
      }
    }
    return falling(mismatch.summed(1), 9 * ALIKE, 9 * UNLIKE);
  }

  private static float[] variances(Grid here, Grid warped, Grid mismatch) {
    Magnitudes[] ranges = new Magnitudes[RANGES];
    Arrays.setAll(ranges, k -> new Magnitudes());
    for (int i : here.spread(NOISE_SAMPLES)) {
      if (here.isLive(warped, i)) {
        ranges[range(here, warped, i)].add(mismatch.samples[i]);
      }
    }
    float overall = here.typicalMismatch(warped);
    float[] variances = new float[RANGES];
    float median = overall;
    for (int k = 0; k < RANGES; k++) {
      if (ranges[k].count() >= LEAST_SAMPLES) {
        median = Math.min(ranges[k].median(), NOISIEST * overall);
      }
      float sigma = MEDIAN_TO_SIGMA * median + LEAST_NOISE;
      variances[k] = sigma * sigma;
    }
    return variances;
  }

  /** By the darker of the two, so that a flash is judged by the noise of its background. */
  private static int range(Grid here, Grid warped, int i) {
    return Math.min(
        Pyramid.range(here.samples[i], RANGES), Pyramid.range(warped.samples[i], RANGES));
  }

  private static Grid falling(Grid error, float full, float none) {
    float[] samples = error.samples;
    float slope = 1 / (none - full);
    for (int i = 0; i < samples.length; i++) {
      samples[i] = Math.min(1, Math.max(0, (none - samples[i]) * slope));
    }
    return error;
  }
}
