package nightjar.image;

/** The size of a frame. A picture has one channel or three; a working frame may have any number. */
public record Shape(int width, int height, int channels) {
  public Shape withChannels(int count) {
    return new Shape(width, height, count);
  }

  /** The size of the next pyramid level. */
  public Shape halved() {
    return new Shape((width + 1) / 2, (height + 1) / 2, channels);
  }

  public long pixels() {
    return (long) width * height;
  }

  /** The memory that a frame of this size takes as {@link Planes}. */
  public long bytes() {
    return pixels() * channels * Float.BYTES;
  }
}
