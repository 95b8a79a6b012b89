package nightjar.method.hdr;

/**
 * A channel's response as tables. Those that take a value are read at its square root, which gives
 * the shadows of 16-bit data their share of the entries.
 *
 * @param light the logarithm of the light that gives a value
 * @param weight the square of Debevec and Malik's hat: 1 at mid-grey, 0 at black and where clipped
 * @param least the least that the light can have been, allowing for noise and the black level
 * @param most the most that it can have been, which has no limit where the value is clipped
 * @param value the value that a logarithm of light gives
 */
record Sensor(Table light, Table weight, Table least, Table most, Table value) {
  /** How far noise and the errors of the curve may move a value. */
  private static final double PLAY = 0.03;

  /** From here on a value may stand for any amount of light. */
  static final double CLIPPED = Quantiles.BRIGHTEST - PLAY;

  static final float CLIPPED_ROOT = (float) Math.sqrt(CLIPPED);

  /** A logarithm beyond any light. */
  private static final double UNBOUNDED = 100;

  static Sensor of(Response response) {
    return new Sensor(
        new Table(0, 1, root -> response.light(root * root)),
        new Table(0, 1, root -> Math.pow(hat(root * root, response.black()), 2)),
        new Table(
            0, 1, root -> root * root <= PLAY ? -UNBOUNDED : response.light(root * root - PLAY)),
        new Table(
            0, 1, root -> root * root >= CLIPPED ? UNBOUNDED : response.light(root * root + PLAY)),
        response.values());
  }

  private static double hat(double value, double black) {
    return Math.max(
        0, Math.min((value - black) / (0.5 - black), (CLIPPED - value) / (CLIPPED - 0.5)));
  }
}
