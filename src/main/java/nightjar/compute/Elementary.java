package nightjar.compute;

/**
 * Logarithm and exponential of a row, in place if wanted. The plain versions here use nothing but
 * float arithmetic and square roots, which JDK 17 vectorises; it does not vectorise the usual
 * tricks on a float's bits, nor tables.
 */
public class Elementary {
  /** Beyond this, e^x leaves the normal floats. */
  protected static final float EXP_LIMIT = 87;

  /**
   * ln x within 10⁻⁴ for x from 10⁻⁵ to 10⁵. Outside that it is rougher, but finite and rising from
   * x = 0 on.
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
      out[i] = z * (32 + s * (32 / 3f + s * (32 / 5f + s * (32 / 7f + s * (32 / 8.1f)))));
    }
  }

  /**
   * e^x within 2×10⁻⁵ of its value for x from -20 to 20. Outside that it is rougher, but finite and
   * not negative.
   */
  public void exp(float[] x, float[] out, int n) {
    Rows.clamp(x, -EXP_LIMIT, EXP_LIMIT, out, n);
    // e^x = (e^(x/64))^64
    for (int i = 0; i < n; i++) {
      float t = out[i] * (1 / 64f);
      out[i] =
          t * (1 + t * (1 / 2f + t * (1 / 6f + t * (1 / 24f + t * (1 / 120f + t * (1 / 720f))))));
    }
    for (int i = 0; i < n; i++) {
      float e = 1 + out[i] * (2 + out[i]);
      e *= e;
      e *= e;
      e *= e;
      e *= e;
      out[i] = e * e;
    }
  }

  /** x^power for x ≥ 0, as {@link #exp} of {@link #log}. */
  public final void pow(float[] x, float power, float[] out, int n) {
    log(x, out, n);
    Rows.affine(out, power, 0, out, n);
    exp(out, out, n);
  }

  /** {@code out = min(1, factor × e^(p a + q b))}; {@code out} must not be {@code factor}. */
  public void cappedPower(
      float[] factor, float[] a, float p, float[] b, float q, float[] out, int n) {
    Rows.mix(a, p, b, q, out, n);
    exp(out, out, n);
    for (int i = 0; i < n; i++) {
      out[i] = Math.min(1, factor[i] * out[i]);
    }
  }
}
