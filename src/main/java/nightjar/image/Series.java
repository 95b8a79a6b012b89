package nightjar.image;

/**
 * Frames of one shape in order of time, made when they are asked for. A still is a series of one.
 *
 * <p>One thread asks at a time, usually in order; a preview asks for any frame. A frame must be the
 * same whichever were asked for before it.
 */
public interface Series {
  int length();

  Shape shape();

  /** Frame {@code t}, which is good until {@code work} is closed. */
  Frame frame(int t, Workspace work);

  /** The series with {@code step} applied to each frame alone. */
  default Series map(Step step) {
    Series source = this;
    return of(length(), shape(), (t, work) -> step.apply(source.frame(t, work), work));
  }

  /** A series whose frames come from {@code frames}. */
  static Series of(int length, Shape shape, Frames frames) {
    return new Series() {
      @Override
      public int length() {
        return length;
      }

      @Override
      public Shape shape() {
        return shape;
      }

      @Override
      public Frame frame(int t, Workspace work) {
        return frames.at(t, work);
      }
    };
  }

  /** Makes a frame from another of the same shape. */
  @FunctionalInterface
  interface Step {
    Frame apply(Frame frame, Workspace work);
  }

  /** Makes the frame of a given time. */
  @FunctionalInterface
  interface Frames {
    Frame at(int t, Workspace work);
  }
}
