package nightjar.motion;

/** A histogram of magnitudes on a logarithmic scale, for a median without sorting. */
final class Magnitudes {
  /** A float's exponent and first three bits are its bin, so bins are at most 12 % wide. */
  private static final int DROPPED_BITS = 20;

  private final int[] counts = new int[1 << (Float.SIZE - 1 - DROPPED_BITS)];
  private int total;
  private int lowest = counts.length - 1;

  void add(float value) {
    int bin = Float.floatToRawIntBits(Math.abs(value)) >>> DROPPED_BITS;
    counts[bin]++;
    lowest = Math.min(lowest, bin);
    total++;
  }

  int count() {
    return total;
  }

  /** The median, interpolated within its bin; 0 if nothing was added. */
  float median() {
    int bin = total == 0 ? 0 : lowest;
    float left = total / 2f;
    while (left > counts[bin]) {
      left -= counts[bin++];
    }
    // The first bin holds only zero and subnormal numbers, which are slow to compute with.
    int within = (int) (left / Math.max(1, counts[bin]) * ((1 << DROPPED_BITS) - 1));
    return bin == 0 ? 0 : Float.intBitsToFloat((bin << DROPPED_BITS) + within);
  }
}
