package nightjar.method;

import nightjar.image.Series;
import nightjar.image.Shape;

/** An enhancement with all its settings fixed. It is immutable, and several runs may share it. */
public interface Method {
  /**
   * The enhanced series, of the same length and shape. It is lazy, and may hold a few frames but
   * never all. Samples come in between 0 and 1; those that go out are clamped afterwards.
   */
  Series apply(Series input, Context context);

  /** About the most memory that a still of this shape takes at a time. */
  long workingBytes(Shape shape);

  /** The same for a series of so many frames, if the method holds a window of them. */
  default long workingBytes(Shape shape, int frames) {
    return workingBytes(shape);
  }

  /** What was done, to follow "Images were processed with Nightjar by" in a methods section. */
  String description();

  /**
   * Whether the result is in the input's units. If so, nothing is clamped to the levels on the way
   * in or out, and the intensity calibration stays.
   */
  default boolean keepsUnits() {
    return false;
  }

  /** Whether the result needs 32-bit samples, whatever the input's type. */
  default boolean needsFloat() {
    return false;
  }

  /**
   * Whether it computes {@link nightjar.image.Workspace#onDevice on a device} if the job has one.
   */
  default boolean accelerated() {
    return false;
  }

  /** The method for a preview's draft, which has every {@code step}th pixel across and down. */
  default Method subsampled(int step) {
    return this;
  }
}
