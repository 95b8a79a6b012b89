package nightjar.compute;

/**
 * Arithmetic on the first {@code n} samples of rows. An output may be one of the inputs.
 *
 * <p>JDK 17 vectorises a loop by itself only if its body is short, has no branch or conversion, and
 * reads every array at the same index. That is why each row is an array of its own. Write other
 * pointwise loops the same way; what cannot be written so belongs in {@link Kernels}.
 */
public final class Rows {
  /** The most floats in one vector. */
  public static final int LANES = 16;

  /** Adding this and taking it away again rounds to a whole number. */
  public static final float ROUNDER = 3 << 22;

  private Rows() {}

  /** A row with room after {@code width}, so that vector loops can run past the end. */
  public static float[] allocate(int width) {
    return new float[capacity(width)];
  }

  static int capacity(int width) {
    return (width + LANES - 1) / LANES * LANES + 3 * LANES;
  }

  /** The index that stands for {@code i} among {@code n} samples: {@code c b | a b c | b a}. */
  public static int mirror(int i, int n) {
    if (i >= 0 && i < n) {
      return i;
    }
    if (n == 1) {
      return 0;
    }
    int phase = Math.floorMod(i, 2 * n - 2);
    return phase < n ? phase : 2 * n - 2 - phase;
  }

  public static void copy(float[] a, float[] out, int n) {
    System.arraycopy(a, 0, out, 0, n);
  }

  public static void add(float[] a, float[] b, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] + b[i];
    }
  }

  public static void subtract(float[] a, float[] b, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] - b[i];
    }
  }

  public static void multiply(float[] a, float[] b, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * b[i];
    }
  }

  public static void divide(float[] a, float[] b, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] / b[i];
    }
  }

  /** {@code out = a × scale + offset}. */
  public static void affine(float[] a, float scale, float offset, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * scale + offset;
    }
  }

  /** {@code out = a × p + b × q}. */
  public static void mix(float[] a, float p, float[] b, float q, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * p + b[i] * q;
    }
  }

  /** {@code out = base + a × b}. */
  public static void addProduct(float[] base, float[] a, float[] b, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = base[i] + a[i] * b[i];
    }
  }

  public static void min(float[] a, float[] b, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.min(a[i], b[i]);
    }
  }

  public static void max(float[] a, float[] b, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.max(a[i], b[i]);
    }
  }
}
