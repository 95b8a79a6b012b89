package nightjar.image;

import nightjar.compute.Rows;

/** The stored values that stand for 0 and 1. Black is above white for an inverted channel. */
public record Levels(double black, double white) {
  /** Values as they are. */
  public static final Levels UNIT = new Levels(0, 1);

  public double span() {
    return white - black;
  }

  public Levels inverted() {
    return new Levels(/* black= */ white, /* white= */ black);
  }

  /** Whether every value between the other's levels lies between these. */
  public boolean covers(Levels other) {
    return Math.min(black, white) <= Math.min(other.black, other.white)
        && Math.max(black, white) >= Math.max(other.black, other.white);
  }

  /** Turns stored values into fractions, in place. It divides, so that white is exactly 1. */
  void normalise(float[] row, int n) {
    float origin = (float) black;
    float span = (float) white - origin;
    for (int i = 0; i < n; i++) {
      row[i] = (row[i] - origin) / span;
    }
  }

  /** Turns fractions into stored values, in place. */
  void restore(float[] row, int n) {
    Rows.affine(row, (float) span(), (float) black, row, n);
  }
}
