package nightjar.motion;

import java.util.Arrays;
import nightjar.compute.Kernels;
import nightjar.image.Frame;
import nightjar.image.Planes;
import nightjar.image.Shape;
import nightjar.image.Window;
import nightjar.image.Workspace;

/** A neighbouring frame as it may be averaged with this one without leaving a ghost. */
public final class StandIn {
  /**
   * Pixels this many median distances apart are no longer wholly alike, and at twice, not at all.
   */
  private static final float ALIKE = 3.5f;

  /** One step of 8-bit data. In frames as dark as that, most pixels do not differ at all. */
  private static final float LEAST_DISTANCE = 1 / 255f;

  private static final int SAMPLES_PER_SIDE = 48;

  private StandIn() {}

  /**
   * The {@code other} frame warped onto {@code own}, and {@code own} itself wherever the flow is
   * not trusted or a pixel differs by more than noise. That second test is on colour at full size,
   * for the single bright pixel that flow cannot see.
   */
  public static Planes of(Planes own, Planes other, Flow flow, Workspace work) {
    Planes warped = work.store(flow.warp(other));
    float alike = ALIKE * Math.max(LEAST_DISTANCE, medianDistance(own, warped));
    Frame trust = flow.trust();
    int n = own.shape().width();
    work.scan(
        band -> {
          Window trusts = band.window(trust);
          float[] share = band.row();
          return y -> {
            distances(own.at(y), warped.at(y), share, n);
            limit(share, 1 / alike, trusts.at(y)[0], n);
            for (int c = 0; c < own.shape().channels(); c++) {
              approach(own.at(y)[c], share, warped.at(y)[c], n);
            }
          };
        },
        trust.here());
    return warped;
  }

  private static float medianDistance(Planes own, Planes warped) {
    Shape shape = own.shape();
    Magnitudes all = new Magnitudes();
    float[] row = new float[shape.width()];
    for (int y = 0; y < shape.height(); y += 1 + shape.height() / SAMPLES_PER_SIDE) {
      distances(own.at(y), warped.at(y), row, row.length);
      for (int x = 0; x < row.length; x += 1 + row.length / SAMPLES_PER_SIDE) {
        all.add(row[x]);
      }
    }
    return all.median();
  }

  /** The root mean square difference over the channels. */
  private static void distances(float[][] own, float[][] warped, float[] out, int n) {
    Arrays.fill(out, 0, n, 0);
    for (int c = 0; c < own.length; c++) {
      float[] a = own[c];
      float[] b = warped[c];
      for (int i = 0; i < n; i++) {
        out[i] += (a[i] - b[i]) * (a[i] - b[i]);
      }
    }
    float share = 1f / own.length;
    for (int i = 0; i < n; i++) {
      out[i] = (float) Math.sqrt(out[i] * share);
    }
  }

  private static void limit(float[] distance, float scale, float[] trust, int n) {
    for (int i = 0; i < n; i++) {
      distance[i] = Math.max(0, Math.min(trust[i], 2 - distance[i] * scale));
    }
  }

  /** Cubic interpolation overshoots, so the result is clamped too. */
  private static void approach(float[] own, float[] share, float[] warped, int n) {
    for (int i = 0; i < n; i++) {
      warped[i] = own[i] + share[i] * (warped[i] - own[i]);
    }
    Kernels.math().clamp(warped, 0, 1, warped, n);
  }
}
