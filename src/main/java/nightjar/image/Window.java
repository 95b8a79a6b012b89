package nightjar.image;

/** The rows of a frame that a stage may read. They must not be changed. */
public interface Window {
  /** Row {@code y} of each channel, mirrored if {@code y} is outside the frame. */
  float[][] at(int y);

  /** Fills {@code rows}, of odd length, with one channel's rows centred on {@code y}. */
  default float[][] around(int y, int channel, float[][] rows) {
    for (int i = 0; i < rows.length; i++) {
      rows[i] = at(y + i - rows.length / 2)[channel];
    }
    return rows;
  }
}
