package nightjar.adapter;

import ij.ImagePlus;
import ij.ImageStack;
import ij.VirtualStack;
import ij.process.ImageProcessor;
import java.io.Closeable;
import java.lang.ref.Cleaner;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A virtual stack that holds something outside the heap. It lets go of that when it or its image is
 * closed, or when nothing refers to it any more.
 */
public abstract class LazyStack extends VirtualStack implements Closeable {
  private static final Cleaner CLEANER = Cleaner.create();

  /** The source's plane for each slice, and its label: users may delete slices. */
  private final List<Integer> places;

  private final List<@Nullable String> labels;

  /** It must not refer to the stack, or that could never be collected. */
  private final Runnable free;

  /** A stack that lets go by {@code free}, which may be run twice and must not refer to it. */
  @SuppressWarnings("this-escape") // The cleaner only watches the stack.
  protected LazyStack(int width, int height, int bitDepth, int size, Runnable free) {
    super(width, height);
    setBitDepth(bitDepth);
    places = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    labels = new ArrayList<>(Collections.nCopies(size, null));
    this.free = free;
    CLEANER.register(this, () -> Owners.release(free));
  }

  /** A black plane of ImageJ's bit depth 8, 16, 24 or 32. */
  public static Object blank(int bitDepth, int count) {
    return StackImages.pixels(bitDepth, count);
  }

  /** One of the source's planes, counted from 0, in an array that the caller may change. */
  protected abstract Object plane(int index);

  /** Lets go when this image is closed. */
  public final void belongTo(ImagePlus image) {
    Owners.watch(image, free);
  }

  @Override
  public final void close() {
    Owners.release(free);
  }

  @Override
  public final Object getPixels(int n) {
    return plane(places.get(n - 1));
  }

  @Override
  public final ImageProcessor getProcessor(int n) {
    ImageStack one = new ImageStack(getWidth(), getHeight(), getColorModel());
    one.addSlice(null, getPixels(n));
    return one.getProcessor(1);
  }

  @Override
  public final int getSize() {
    return places.size();
  }

  @Override
  public final @Nullable String getSliceLabel(int n) {
    return labels.get(n - 1);
  }

  @Override
  public final void setSliceLabel(@Nullable String label, int n) {
    labels.set(n - 1, label);
  }

  @Override
  public final void deleteSlice(int n) {
    places.remove(n - 1);
    labels.remove(n - 1);
  }

  @Override
  public final @Nullable String getFileName(int n) {
    return null;
  }
}
