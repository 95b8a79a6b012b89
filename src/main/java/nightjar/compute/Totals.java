package nightjar.compute;

/**
 * The sum or maximum of a row. The JIT vectorises neither, so the row is folded onto itself until
 * little is left, which also rounds less than adding one by one. Both spoil the row.
 */
public final class Totals {
  private static final int SHORT = 32;

  private Totals() {}

  public static double sum(float[] row, int n, float[] spare) {
    int left = n;
    for (; left > SHORT; left -= left / 2) {
      System.arraycopy(row, left - left / 2, spare, 0, left / 2);
      Rows.add(row, spare, row, left / 2);
    }
    double sum = 0;
    for (int i = 0; i < left; i++) {
      sum += row[i];
    }
    return sum;
  }

  public static float max(float[] row, int n, float[] spare) {
    int left = n;
    for (; left > SHORT; left -= left / 2) {
      System.arraycopy(row, left - left / 2, spare, 0, left / 2);
      Rows.max(row, spare, row, left / 2);
    }
    float max = row[0];
    for (int i = 1; i < left; i++) {
      max = Math.max(max, row[i]);
    }
    return max;
  }
}
