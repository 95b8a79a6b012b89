package nightjar.adapter;

import ij.ImageListener;
import ij.ImagePlus;
import ij.ImageStack;
import ij.VirtualStack;
import ij.process.ImageProcessor;
import java.lang.ref.Cleaner;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A result too large for the heap, as a virtual stack on a temporary file. The file goes when the
 * image is closed, when nothing refers to the stack any more, or when Java ends.
 */
final class DiskStack extends VirtualStack {
  /** The planes that are written to at once: three colours and alpha. */
  static final int OPEN_PLANES = 4;

  private static final Cleaner CLEANER = Cleaner.create();

  private final int bitDepth;
  private final PlaneFile file;
  private final Release release;
  private final Cleaner.Cleanable cleanable;

  /** The file's plane for each slice, and its label: users may delete slices. */
  private final List<Integer> places;

  private final List<@Nullable String> labels;

  /** The planes being written, the one longest unused first. */
  private final Map<Integer, Object> open = new LinkedHashMap<>();

  DiskStack(int width, int height, int bitDepth, int size) {
    super(width, height);
    setBitDepth(bitDepth);
    this.bitDepth = bitDepth;
    int sampleBytes = bitDepth == 24 ? Integer.BYTES : bitDepth / Byte.SIZE;
    file = new PlaneFile(Math.multiplyExact(width * height, sampleBytes), size);
    places = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    labels = new ArrayList<>(Collections.nCopies(size, null));
    release = new Release(file);
    cleanable = CLEANER.register(this, release);
  }

  /** A plane to write to, counted from 0. It is saved once a few others have been asked for. */
  synchronized Object writable(int index) {
    Object pixels = open.remove(index);
    if (pixels == null && open.size() == OPEN_PLANES) {
      Integer oldest = open.keySet().iterator().next();
      file.write(oldest, Objects.requireNonNull(open.remove(oldest)));
    }
    Object plane = pixels == null ? getPixels(index + 1) : pixels;
    open.put(index, plane);
    return plane;
  }

  /** Saves the planes that are still being written. */
  synchronized void save() {
    open.forEach(file::write);
    open.clear();
  }

  /** Deletes the file when this image is closed. */
  void belongTo(ImagePlus image) {
    release.owner = image.getID();
    ImagePlus.addImageListener(release);
  }

  void delete() {
    cleanable.clean();
  }

  @Override
  public Object getPixels(int n) {
    Object pixels = StackImages.pixels(bitDepth, getWidth() * getHeight());
    file.read(places.get(n - 1), pixels);
    return pixels;
  }

  @Override
  public ImageProcessor getProcessor(int n) {
    ImageStack one = new ImageStack(getWidth(), getHeight(), getColorModel());
    one.addSlice(null, getPixels(n));
    return one.getProcessor(1);
  }

  @Override
  public int getSize() {
    return places.size();
  }

  @Override
  public @Nullable String getSliceLabel(int n) {
    return labels.get(n - 1);
  }

  @Override
  public void setSliceLabel(@Nullable String label, int n) {
    labels.set(n - 1, label);
  }

  @Override
  public void deleteSlice(int n) {
    places.remove(n - 1);
    labels.remove(n - 1);
  }

  @Override
  public @Nullable String getFileName(int n) {
    return null;
  }

  /** Deletes the file. It must not refer to the stack, or that could never be collected. */
  private static final class Release implements Runnable, ImageListener {
    private final PlaneFile file;
    private volatile int owner;

    Release(PlaneFile file) {
      this.file = file;
    }

    @Override
    public void run() {
      ImagePlus.removeImageListener(this);
      file.delete();
    }

    @Override
    public void imageClosed(ImagePlus image) {
      // An image that was only hidden, as when its stack moves to a hyperstack, keeps its pixels.
      if (image.getID() == owner && image.getProcessor() == null) {
        run();
      }
    }

    @Override
    public void imageOpened(ImagePlus image) {}

    @Override
    public void imageUpdated(ImagePlus image) {}
  }
}
