package nightjar.io.video;

/** An exact fraction. FFmpeg writes an unknown one with a zero. */
record Ratio(int over, int under) {
  static final Ratio ONE = new Ratio(1, 1);

  boolean isKnown() {
    return over > 0 && under > 0;
  }

  double value() {
    return (double) over / under;
  }

  Ratio inverse() {
    return isKnown() ? new Ratio(under, over) : this;
  }
}
