package nightjar.method.auto;

import nightjar.compute.Kernels;
import nightjar.compute.Rows;
import nightjar.filter.Grey;
import nightjar.method.auto.Mapping.Value;

/** Rows of colour as BT.601 luma with red and blue minus luma, and the mending of casts in them. */
final class Colouring {
  static final float RED = Grey.RED;
  static final float BLUE = Grey.BLUE;
  static final float GREEN = 1 - RED - BLUE;

  /** Green minus the mean of red and blue, from red and blue minus luma. */
  static final float GREEN_BY_RED = -RED / GREEN - 0.5f;

  static final float GREEN_BY_BLUE = -BLUE / GREEN - 0.5f;

  /**
   * Near black a camera loses red and blue before green, whose sensors are twice as many. So up to
   * about a level of 255 of green is taken off, which real foliage hardly misses.
   */
  private static final float STRAY_GREEN = 0.9f / 255;

  private static final float STRAY_SHARE = 0.8f;

  private final Cast cast;
  private final float stray;

  Colouring(Mapping mapping, Controls controls) {
    double share = controls.balance() ? 1 : 0;
    cast =
        new Cast(
                mapping.get(Value.CAST_RED),
                mapping.get(Value.CAST_BLUE),
                mapping.get(Value.TINT_RED),
                mapping.get(Value.TINT_BLUE))
            .times(share);
    stray = (float) (share * mapping.revealed());
  }

  /** Written as differences from green, so that R = G = B has no chroma at all. */
  static void split(float[][] rgb, float[] luma, float[] red, float[] blue, int n) {
    float[] r = rgb[0];
    float[] g = rgb[1];
    float[] b = rgb[2];
    for (int i = 0; i < n; i++) {
      luma[i] = g[i] + RED * (r[i] - g[i]) + BLUE * (b[i] - g[i]);
    }
    Rows.subtract(r, luma, red, n);
    Rows.subtract(b, luma, blue, n);
  }

  /** The inverse of {@link #split}, in place: red, luma and blue become red, green and blue. */
  static void join(float[][] rows, int n) {
    float[] r = rows[0];
    float[] g = rows[1];
    float[] b = rows[2];
    Rows.add(r, g, r, n);
    Rows.add(b, g, b, n);
    for (int i = 0; i < n; i++) {
      g[i] += RED / GREEN * (g[i] - r[i]) + BLUE / GREEN * (g[i] - b[i]);
    }
  }

  /** Takes the cast out of a row's chroma. */
  void mend(float[] luma, float[] red, float[] blue, float[] spare, int n) {
    if (stray == 0) {
      return;
    }
    subtract(luma, (float) cast.red(), (float) cast.tintRed(), red, n);
    subtract(luma, (float) cast.blue(), (float) cast.tintBlue(), blue, n);
    Rows.mix(red, STRAY_SHARE * GREEN_BY_RED, blue, STRAY_SHARE * GREEN_BY_BLUE, spare, n);
    Kernels.math().clamp(spare, 0, STRAY_GREEN, spare, n);
    Rows.mix(red, 1, spare, stray * GREEN, red, n);
    Rows.mix(blue, 1, spare, stray * GREEN, blue, n);
  }

  /** The numbers of {@link #mend} and {@link #join}, for a kernel. */
  double[] scalars() {
    return new double[] {
      cast.red(),
      cast.tintRed(),
      cast.blue(),
      cast.tintBlue(),
      STRAY_SHARE * GREEN_BY_RED,
      STRAY_SHARE * GREEN_BY_BLUE,
      STRAY_GREEN,
      stray * GREEN,
      RED,
      BLUE
    };
  }

  /** The cast fades towards white, so that a clipped light stays neutral. */
  private static void subtract(float[] luma, float offset, float tint, float[] chroma, int n) {
    for (int i = 0; i < n; i++) {
      chroma[i] -= (offset + tint * luma[i]) * (1 - luma[i]);
    }
  }
}
