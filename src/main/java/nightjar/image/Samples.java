package nightjar.image;

/** One channel of one plane as it is stored. Several threads may work on different rows. */
public interface Samples {
  /** Reads row {@code y} as fractions between {@code levels}, not clamped. */
  void read(int y, Levels levels, float[] row);

  /**
   * Stores fractions between {@code levels}, rounded, and spoils {@code row}. An integer type must
   * be able to hold the values.
   */
  void write(int y, Levels levels, float[] row);

  /** Copies row {@code y} from the same channel of an image of the same type. */
  default void copy(int y, Samples source, float[] spare) {
    source.read(y, Levels.UNIT, spare);
    write(y, Levels.UNIT, spare);
  }
}
