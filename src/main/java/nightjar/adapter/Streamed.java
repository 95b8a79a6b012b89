package nightjar.adapter;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.function.Consumer;
import nightjar.image.Hyperstack;

/** An ImagePlus whose result is kept nowhere: each frame is handed on as soon as it is whole. */
public final class Streamed implements Subject {
  /** The result's frames in memory: one being made, and one being taken away. */
  static final int FRAMES_HELD = 2;

  private final ImagePlusSubject subject;
  private final Consumer<Object[]> receiver;

  /** The receiver gets each frame in turn, as new arrays of ImageJ's pixels, one a channel. */
  public Streamed(ImagePlusSubject subject, Consumer<Object[]> receiver) {
    this.subject = subject;
    this.receiver = receiver;
  }

  @Override
  public Hyperstack stack() {
    return subject.stack();
  }

  @Override
  public String title() {
    return subject.title();
  }

  @Override
  public Canvas newResult(Form form) {
    return new Passing(subject.sample(form.floating(), false));
  }

  @Override
  public Canvas newPlane(Hyperstack like) {
    return subject.newPlane(like);
  }

  private final class Passing implements Canvas {
    private final int bitDepth;
    private final Hyperstack stack;
    private Object[] planes;
    private int frame = -1;

    Passing(ImagePlus sample) {
      bitDepth = sample.getBitDepth();
      planes = new Object[sample.getNChannels()];
      long[] size = subject.stack().image().dimensionsAsLongArray();
      size[2] = planes.length;
      stack = subject.stack().withImage(StackImages.wrap(this::plane, bitDepth, size));
    }

    @Override
    public Hyperstack stack() {
      return stack;
    }

    /** There is no image to return, so this gives the record. */
    @Override
    public Object finish(String suffix, String record, boolean keepsUnits) {
      receiver.accept(planes);
      return record;
    }

    private synchronized Object plane(int index) {
      int wanted = index / planes.length;
      if (wanted != frame) {
        if (wanted != frame + 1) {
          throw new IllegalStateException("Frame " + wanted + " was written after " + frame);
        }
        if (frame++ >= 0) {
          receiver.accept(planes);
        }
        planes = new Object[planes.length];
        Arrays.setAll(planes, c -> StackImages.pixels(bitDepth, stack.width() * stack.height()));
      }
      return planes[index % planes.length];
    }
  }
}
