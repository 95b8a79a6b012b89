package nightjar.adapter;

import ij.ImagePlus;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import nightjar.compute.Refusal;
import nightjar.image.Axes;
import nightjar.image.Hyperstack;
import org.jspecify.annotations.Nullable;

/** The image that a command works on. Nothing here changes it. */
public interface Subject {
  /** Wraps an image without copying it; {@code axes} overrides those of an ImgLib2 image. */
  static Subject of(@Nullable Object image, Optional<Axes> axes) {
    if (image instanceof Subject subject) {
      return subject;
    }
    if (image instanceof RandomAccessibleInterval<?> interval) {
      return new ImgSubject(interval, axes);
    }
    if (image instanceof ImagePlus plus) {
      return new ImagePlusSubject(plus);
    }
    throw new Refusal(
        (image == null ? "There is no image." : "A " + image.getClass().getName() + " is no image.")
            + " Give an ImagePlus or an ImgLib2 image.");
  }

  /** The title of an image's result: the image's own without its ending, and a suffix. */
  static String titled(String title, String suffix) {
    return title.isEmpty()
        ? suffix
        : title.replaceFirst("(?i)(\\.ome)?\\.[a-z][a-z0-9]{1,3}$", "") + "-" + suffix;
  }

  Hyperstack stack();

  /** What users call the image; empty if it has no name. */
  default String title() {
    return "";
  }

  /** A new image like this one, for a result to be written to. */
  Canvas newResult(Form form);

  /** A new image with this one's channels, but one slice and one frame of {@code like}'s size. */
  Canvas newPlane(Hyperstack like);

  /** A result in the making. */
  interface Canvas {
    Hyperstack stack();

    /**
     * The finished image, of the input's kind.
     *
     * @param suffix what to add to the input's title
     * @param record the processing record, kept if the image has a place for it
     * @param keepsUnits whether the values still mean what the input's did
     */
    Object finish(String suffix, String record, boolean keepsUnits);

    /** Gives back at once whatever an unfinished result holds outside the heap. */
    default void discard() {}
  }
}
