package nightjar.compute;

/**
 * Elementary functions of a row, in place if wanted. They use nothing but float arithmetic and
 * square roots, which JDK 17 vectorises; it does not vectorise tables, nor tricks on a float's
 * bits.
 */
public class Elementary {
  /** The Taylor series of e^(x/64), from x¹ on. */
  protected static final float E1 = 1 / 64f;

  protected static final float E2 = E1 / 128;
  protected static final float E3 = E2 / 192;
  protected static final float E4 = E3 / 256;
  protected static final float E5 = E4 / 320;
  protected static final float E6 = E5 / 384;

  /** 32 artanh(z) / z as a series in z², its last term raised to stand for those left out. */
  protected static final float L0 = 32;

  protected static final float L1 = 32 / 3f;
  protected static final float L2 = 32 / 5f;
  protected static final float L3 = 32 / 7f;
  protected static final float L4 = 32 / 8.1f;

  /**
   * ln x within 10⁻⁴ for x from 10⁻⁵ to 10⁵. Outside that it is rougher, but it rises from -58 at x
   * = 0 and stays below 58.
   */
  public void log(float[] x, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = (float) Math.sqrt((float) Math.sqrt(x[i]));
    }
    for (int i = 0; i < n; i++) {
      float root = (float) Math.sqrt((float) Math.sqrt(out[i]));
      out[i] = (root - 1) / (root + 1);
    }
    // ln x = 16 ln(x^(1/16)) = 32 artanh z
    for (int i = 0; i < n; i++) {
      float z = out[i];
      float s = z * z;
      out[i] = z * (L0 + s * (L1 + s * (L2 + s * (L3 + s * L4))));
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
