package nightjar.image;

import java.util.Set;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.WrappedImg;
import net.imglib2.img.array.ArrayImg;
import net.imglib2.img.basictypeaccess.array.ArrayDataAccess;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.type.numeric.ARGBType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import nightjar.compute.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * An ImgLib2 image with named axes, seen as planes by channel, slice and frame. A packed ARGB pixel
 * counts as four channels: red, green, blue and alpha.
 */
public final class Hyperstack {
  private static final int[] PACKED_SHIFTS = {16, 8, 0, 24};
  private static final Set<Class<?>> ARRAY_TYPES =
      Set.of(UnsignedByteType.class, UnsignedShortType.class, FloatType.class, ARGBType.class);

  private final RandomAccessibleInterval<?> image;
  private final Axes axes;
  private final Traits traits;
  private final SampleType type;
  private final boolean inArrays;

  /** Refuses an image that does not fit {@code axes} or has no pixels. */
  public Hyperstack(RandomAccessibleInterval<?> image, Axes axes, Traits traits) {
    if (axes.letters().length() != image.numDimensions()) {
      throw new Refusal(
          "The image has "
              + image.numDimensions()
              + " dimensions but its axes are "
              + axes.letters()
              + ". Set axes to one letter for each dimension.");
    }
    for (long size : image.dimensionsAsLongArray()) {
      if (size < 1 || size > Integer.MAX_VALUE / Long.BYTES) {
        throw new Refusal("The image has a dimension of size " + size + ". Crop or fill it.");
      }
    }
    this.image = image instanceof WrappedImg<?> wrapper ? wrapper.getImg() : image;
    this.axes = axes;
    Object pixel = this.image.getType();
    this.type = SampleType.of(pixel);
    this.traits = type.packed() ? Traits.PACKED : traits;
    this.inArrays = axes.letters().startsWith("XY") && ARRAY_TYPES.contains(pixel.getClass());
  }

  public RandomAccessibleInterval<?> image() {
    return image;
  }

  public Axes axes() {
    return axes;
  }

  public Traits traits() {
    return traits;
  }

  public SampleType type() {
    return type;
  }

  public int width() {
    return size('X');
  }

  public int height() {
    return size('Y');
  }

  /** The number of channels, alpha included. */
  public int channels() {
    return size('C') * (type.packed() ? PACKED_SHIFTS.length : 1);
  }

  public int slices() {
    return size('Z');
  }

  public int frames() {
    return size('T');
  }

  /** Whether a channel holds opacity, not light. */
  public boolean isAlpha(int channel) {
    return type.packed()
        ? channel % PACKED_SHIFTS.length == PACKED_SHIFTS.length - 1
        : traits.alpha() && channel == channels() - 1;
  }

  /** The memory that a copy would take. */
  public long bytes() {
    return (long) width() * height() * channels() * slices() * frames() * type.bits() / Byte.SIZE;
  }

  /** Another image with these axes and traits. */
  public Hyperstack withImage(RandomAccessibleInterval<?> other) {
    return new Hyperstack(other, axes, traits);
  }

  /** A view of every {@code step}th pixel across and down. */
  public Hyperstack subsampled(int step) {
    long[] steps =
        axes.letters()
            .chars()
            .mapToLong(letter -> letter == 'X' || letter == 'Y' ? step : 1)
            .toArray();
    return withImage(Views.subsample(image, steps));
  }

  /** The same image with its dimensions read otherwise. */
  public Hyperstack withAxes(Axes other) {
    return new Hyperstack(image, other, traits);
  }

  /** One plane, counted from 0. A lazy image may load it now. */
  public Samples plane(int channel, int slice, int frame) {
    int perPixel = type.packed() ? PACKED_SHIFTS.length : 1;
    int shift = PACKED_SHIFTS[channel % perPixel];
    long[] corner = image.minAsLongArray();
    int index = 0;
    for (int d = corner.length - 1; d >= 0; d--) {
      char letter = axes.letters().charAt(d);
      if (letter != 'X' && letter != 'Y') {
        int place = letter == 'C' ? channel / perPixel : letter == 'Z' ? slice : frame;
        corner[d] += place;
        index = index * size(letter) + place;
      }
    }
    Object array = inArrays ? arrayOf(index) : null;
    if (array == null) {
      return new AccessSamples(image, axes, corner, shift);
    }
    int start = image instanceof ArrayImg<?, ?> ? index * width() * height() : 0;
    return new ArraySamples(array, start, width(), shift);
  }

  /** The Java array that holds a plane, if there is one: views, cells and buffers have none. */
  private @Nullable Object arrayOf(int index) {
    Object access = null;
    if (image instanceof PlanarImg<?, ?> planar) {
      access = planar.getPlane(index);
    } else if (image instanceof ArrayImg<?, ?> whole) {
      access = whole.update(null);
    }
    Object storage = access instanceof ArrayDataAccess<?> a ? a.getCurrentStorageArray() : null;
    return storage != null && storage.getClass().isArray() ? storage : null;
  }

  private int size(char letter) {
    int d = axes.dimension(letter);
    return d < 0 ? 1 : (int) image.dimension(d);
  }
}
