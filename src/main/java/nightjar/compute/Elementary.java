package nightjar.compute;

import static nightjar.compute.Rows.ROUNDER;

/**
 * Elementary functions of a row, in place if wanted. JDK 17 vectorises float arithmetic, but
 * neither tables nor tricks on a float's bits, so those have short loops of their own.
 */
public class Elementary {
  /** The Taylor series of e^(x/64), from x¹ on. */
  protected static final float E1 = 1 / 64f;

  protected static final float E2 = E1 / 128;
  protected static final float E3 = E2 / 192;
  protected static final float E4 = E3 / 256;
  protected static final float E5 = E4 / 320;
  protected static final float E6 = E5 / 384;

  /**
   * What ln lies above its chord across an octave, over ¼ - g², as a polynomial in the distance g
   * from the octave's middle. The coefficients give the least greatest error.
   */
  protected static final float L0 = 0.23556788f;

  protected static final float L1 = -0.10584261f;
  protected static final float L2 = 0.05321596f;
  protected static final float L3 = -0.03068431f;
  protected static final float L4 = 0.017912615f;
  protected static final float LN_2 = 0.6931472f;
  protected static final int ONE_BITS = Float.floatToRawIntBits(1);

  /** A float's bits rise by 2²³ in each octave, and evenly within it. */
  protected static final float OCTAVES_PER_BIT = 0x1p-23f;

  /** The limits of {@link #log}, as bits. */
  protected static final int LEAST_BITS = Float.floatToRawIntBits(1e-25f);

  protected static final int MOST_BITS = Float.floatToRawIntBits(1e25f);

  /** ln x within 10⁻⁵ for x from 10⁻²⁵ to 10²⁵. Outside that it is flat, so it stays within ±58. */
  public void log(float[] x, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      int bits = Float.floatToRawIntBits(x[i]);
      out[i] = Math.min(MOST_BITS, Math.max(LEAST_BITS, bits)) - ONE_BITS;
    }
    for (int i = 0; i < n; i++) {
      float octaves = out[i] * OCTAVES_PER_BIT;
      float middle = octaves - 0.5f;
      float g = middle - (middle + ROUNDER - ROUNDER);
      out[i] = octaves * LN_2 + (0.25f - g * g) * (L0 + g * (L1 + g * (L2 + g * (L3 + g * L4))));
    }
  }

  /**
   * e^x within 2×10⁻⁵ of its value for x from -20 to 20. From -180 to 88 it is rougher, but finite
   * and not negative; clamp an x that can lie outside that.
   */
  public void exp(float[] x, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      float t = x[i];
      out[i] = t * (E1 + t * (E2 + t * (E3 + t * (E4 + t * (E5 + t * E6)))));
    }
    // e^x = (e^(x/64))^64
    for (int i = 0; i < n; i++) {
      float e = 1 + out[i] * (2 + out[i]);
      e *= e;
      e *= e;
      e *= e;
      e *= e;
      out[i] = e * e;
    }
  }

  /** x^power for x ≥ 0 and a power from -1.5 to 3, as {@link #exp} of {@link #log}. */
  public final void pow(float[] x, float power, float[] out, int n) {
    log(x, out, n);
    Rows.affine(out, power, 0, out, n);
    exp(out, out, n);
  }

  /** Limits each sample to [low, high]; NaN stays NaN. */
  public void clamp(float[] x, float low, float high, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.min(high, Math.max(low, x[i]));
    }
  }

  /**
   * {@code out = min(1, factor × e^(p a + q b))}; the factor is not negative, nor the same row as
   * {@code out}.
   */
  public void cappedPower(
      float[] factor, float[] a, float p, float[] b, float q, float[] out, int n) {
    Rows.mix(a, p, b, q, out, n);
    exp(out, out, n);
    for (int i = 0; i < n; i++) {
      out[i] = Math.min(1, factor[i] * out[i]);
    }
  }
}
