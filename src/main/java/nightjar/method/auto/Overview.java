package nightjar.method.auto;

import java.util.ArrayDeque;
import java.util.Deque;
import nightjar.filter.Expanded;
import nightjar.filter.Halved;
import nightjar.filter.Zero;
import nightjar.image.Frame;
import nightjar.image.Planes;
import nightjar.image.Recent;
import nightjar.image.Series;
import nightjar.image.Shape;
import nightjar.image.Workspace;

/**
 * Small copies of frames, where noise has all but vanished. Whatever is judged or found on them
 * comes out the same for a picture of any size.
 */
final class Overview {
  private static final int LONGEST_SIDE = 480;

  private Overview() {}

  /** The series in small, with {@code kept} frames in memory. */
  static Recent of(Series input, int kept) {
    Shape small = shape(input.shape());
    return new Recent(
        Series.of(input.length(), small, (t, work) -> of(input.frame(t, work), work)), kept);
  }

  static Shape shape(Shape full) {
    return levels(full).getFirst().halved();
  }

  static Planes of(Frame frame, Workspace work) {
    Planes small = Halved.of(frame, work);
    return isSmall(small.shape()) ? small : of(small, work);
  }

  /** A frame of an overview's size, smoothly enlarged to the size of {@code full}. */
  static Frame enlarged(Frame small, Shape full, Workspace work) {
    Frame frame = small;
    for (Shape level : levels(full.withChannels(small.shape().channels()))) {
      frame = new Expanded(new Zero(level), work.store(frame));
    }
    return frame;
  }

  /** The pyramid's levels below the overview, from the smallest to the full size. */
  private static Deque<Shape> levels(Shape full) {
    Deque<Shape> levels = new ArrayDeque<>();
    levels.push(full);
    while (!isSmall(levels.getFirst().halved())) {
      levels.push(levels.getFirst().halved());
    }
    return levels;
  }

  private static boolean isSmall(Shape shape) {
    return Math.max(shape.width(), shape.height()) <= LONGEST_SIDE;
  }
}
