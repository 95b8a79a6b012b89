package nightjar.method.denoise;

/**
 * How many shifted grids of blocks are averaged, for brightness and for the colour differences: 2,
 * 4 or 8.
 */
record Grids(int ofBrightness, int ofColour) {
  /** Each leading power of two of these is spread evenly over the 64 possible shifts. */
  private static final int[] RIGHT = {0, 4, 2, 6, 1, 5, 3, 7};

  private static final int[] DOWN = {0, 4, 6, 2, 3, 7, 1, 5};

  static int right(int grid) {
    return RIGHT[grid];
  }

  static int down(int grid) {
    return DOWN[grid];
  }

  int of(int channel) {
    return channel == 0 ? ofBrightness : ofColour;
  }

  /** Twice as many, as far as there are. */
  Grids doubled() {
    return new Grids(
        Math.min(RIGHT.length, 2 * ofBrightness), Math.min(RIGHT.length, 2 * ofColour));
  }
}
