package nightjar.filter;

/**
 * The orthonormal 8×8 DCT-II of many blocks at once, in place. Row {@code 8 y + x} holds that
 * sample (or that coefficient) of every block, so each loop runs across the blocks.
 *
 * <p>An eight-point transform is four loops of four rows each, after the factoring of Loeffler,
 * Ligtenberg and Moschytz (1989): JDK 17 vectorises no longer loop. Rotations are written with a
 * tangent, because it also gives up on some loops that multiply one value twice.
 */
public final class BlockDct {
  public static final int SIDE = 8;
  public static final int AREA = SIDE * SIDE;

  private static final float C2 = halfCosine(2);
  private static final float C3 = halfCosine(3);
  private static final float C4 = halfCosine(4);
  private static final float C7 = halfCosine(7);
  private static final float T2 = halfCosine(6) / C2;
  private static final float T3 = halfCosine(5) / C3;
  private static final float T7 = halfCosine(1) / C7;
  private static final float ROOT_HALF = (float) Math.sqrt(0.5);

  private BlockDct() {}

  /** Turns the samples of {@code n} blocks into coefficients. The first is 8 times the mean. */
  public static void forward(float[][] blocks, int n) {
    for (int y = 0; y < SIDE; y++) {
      forward(blocks, SIDE * y, 1, n);
    }
    for (int x = 0; x < SIDE; x++) {
      forward(blocks, x, SIDE, n);
    }
  }

  private static void forward(float[][] b, int at, int step, int n) {
    fold(b[at], b[at + 7 * step], b[at + 3 * step], b[at + 4 * step], C3, T3, n);
    fold(b[at + 2 * step], b[at + 5 * step], b[at + step], b[at + 6 * step], C7, T7, n);
    even(b[at], b[at + 2 * step], b[at + 4 * step], b[at + 6 * step], n);
    odd(b[at + step], b[at + 3 * step], b[at + 5 * step], b[at + 7 * step], n);
  }

  /** Turns the coefficients of {@code n} blocks back into samples. */
  public static void inverse(float[][] blocks, int n) {
    for (int x = 0; x < SIDE; x++) {
      inverse(blocks, x, SIDE, n);
    }
    for (int y = 0; y < SIDE; y++) {
      inverse(blocks, SIDE * y, 1, n);
    }
  }

  private static void inverse(float[][] b, int at, int step, int n) {
    undoOdd(b[at + step], b[at + 3 * step], b[at + 5 * step], b[at + 7 * step], n);
    undoEven(b[at], b[at + 2 * step], b[at + 4 * step], b[at + 6 * step], n);
    unfold(b[at], b[at + 7 * step], b[at + 3 * step], b[at + 4 * step], C3, T3, n);
    unfold(b[at + 2 * step], b[at + 5 * step], b[at + step], b[at + 6 * step], C7, T7, n);
  }

  /**
   * Of two mirrored pairs, a with b and c with d: combines their sums, rotates their differences.
   */
  private static void fold(
      float[] a, float[] b, float[] c, float[] d, float cos, float tan, int n) {
    for (int i = 0; i < n; i++) {
      float outerSum = a[i] + b[i];
      float outer = a[i] - b[i];
      float innerSum = c[i] + d[i];
      float inner = c[i] - d[i];
      a[i] = outerSum + innerSum;
      b[i] = cos * (inner + tan * outer);
      c[i] = cos * (outer - tan * inner);
      d[i] = outerSum - innerSum;
    }
  }

  private static void unfold(
      float[] a, float[] b, float[] c, float[] d, float cos, float tan, int n) {
    for (int i = 0; i < n; i++) {
      float outerSum = a[i] + d[i];
      float innerSum = a[i] - d[i];
      float outer = cos * (c[i] + tan * b[i]);
      float inner = cos * (b[i] - tan * c[i]);
      a[i] = outerSum + outer;
      b[i] = outerSum - outer;
      c[i] = innerSum + inner;
      d[i] = innerSum - inner;
    }
  }

  private static void even(float[] x0, float[] x2, float[] x4, float[] x6, int n) {
    for (int i = 0; i < n; i++) {
      float a = x0[i];
      float b = x2[i];
      float c = x4[i];
      float d = x6[i];
      x0[i] = (a + b) * C4;
      x4[i] = (a - b) * C4;
      x2[i] = C2 * (c - T2 * d);
      x6[i] = C2 * (d + T2 * c);
    }
  }

  private static void undoEven(float[] x0, float[] x2, float[] x4, float[] x6, int n) {
    for (int i = 0; i < n; i++) {
      float a = x0[i];
      float b = x4[i];
      float c = x2[i];
      float d = x6[i];
      x0[i] = (a + b) * C4;
      x2[i] = (a - b) * C4;
      x4[i] = C2 * (c + T2 * d);
      x6[i] = C2 * (d - T2 * c);
    }
  }

  private static void odd(float[] x1, float[] x3, float[] x5, float[] x7, int n) {
    for (int i = 0; i < n; i++) {
      float a = x1[i];
      float b = x3[i];
      float c = x5[i];
      float d = x7[i];
      float first = b + c;
      float second = d - a;
      x3[i] = b - c;
      x5[i] = d + a;
      x1[i] = (first + second) * ROOT_HALF;
      x7[i] = (first - second) * ROOT_HALF;
    }
  }

  private static void undoOdd(float[] x1, float[] x3, float[] x5, float[] x7, int n) {
    for (int i = 0; i < n; i++) {
      float first = (x1[i] + x7[i]) * ROOT_HALF;
      float second = (x1[i] - x7[i]) * ROOT_HALF;
      float third = x3[i];
      float fifth = x5[i];
      x3[i] = first + third;
      x5[i] = first - third;
      x7[i] = fifth + second;
      x1[i] = fifth - second;
    }
  }

  private static float halfCosine(int sixteenths) {
    return (float) (StrictMath.cos(sixteenths * Math.PI / 16) / 2);
  }
}
