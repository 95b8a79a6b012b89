package nightjar.adapter;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.cell.CellImgFactory;
import net.imglib2.img.list.ListImgFactory;
import net.imglib2.img.planar.PlanarImgFactory;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import nightjar.compute.Refusal;
import nightjar.image.Axes;
import nightjar.image.Hyperstack;
import nightjar.image.Traits;

/**
 * An ImgLib2 image. ImageJ2's Dataset and ImgPlus are asked for their axes by reflection, because
 * their library is there only inside Fiji.
 */
final class ImgSubject implements Subject {
  private static final Map<String, String> LETTERS =
      Map.of("X", "X", "Y", "Y", "Z", "Z", "Channel", "C", "Time", "T");
  private static final int CELL_SIDE = 256;

  private final RandomAccessibleInterval<?> image;
  private final boolean labelled;
  private final Hyperstack stack;

  ImgSubject(RandomAccessibleInterval<?> image, Optional<Axes> axes) {
    this.image = image;
    labelled = label(0).isPresent();
    boolean colour = call(image, "isRGBMerged").filter(Boolean.TRUE::equals).isPresent();
    Traits traits = new Traits(colour, false, Set.of(), 0);
    stack = new Hyperstack(pixelsOf(image), axes.orElseGet(this::ownAxes), traits);
  }

  @Override
  public Hyperstack stack() {
    return stack;
  }

  @Override
  public Canvas newResult(Form form) {
    boolean converted = form.floating() && stack.type().integer();
    // A Dataset's or ImgPlus's copy has its axes, calibration and colour tables.
    RandomAccessibleInterval<?> result =
        converted
            ? floats()
            : labelled && image instanceof Img<?> img
                ? img.copy()
                : blank(image.dimensionsAsLongArray());
    String gained = result.numDimensions() > image.numDimensions() ? "C" : "";
    return canvas(
        result,
        new Hyperstack(
            pixelsOf(result), new Axes(stack.axes().letters() + gained), stack.traits()));
  }

  @Override
  public Canvas newPlane(Hyperstack like) {
    long[] size = like.image().dimensionsAsLongArray();
    Arrays.setAll(size, d -> "ZT".indexOf(like.axes().letters().charAt(d)) < 0 ? size[d] : 1);
    Img<?> plane = blank(size);
    return canvas(plane, like.withImage(plane));
  }

  private Canvas canvas(RandomAccessibleInterval<?> result, Hyperstack target) {
    return new Canvas() {
      @Override
      public Hyperstack stack() {
        return target;
      }

      @Override
      public Object finish(String suffix, String record, boolean keepsUnits) {
        long[] origin = Arrays.copyOf(image.minAsLongArray(), result.numDimensions());
        return Arrays.equals(origin, result.minAsLongArray())
            ? result
            : Views.translate(result, origin);
      }
    };
  }

  /** Packed colour becomes four channels, on a last axis if the image has none for them. */
  private Img<?> floats() {
    long[] size = image.dimensionsAsLongArray();
    int channel = stack.axes().dimension('C');
    if (stack.type().packed()) {
      size = channel < 0 ? Arrays.copyOf(size, size.length + 1) : size;
      size[channel < 0 ? size.length - 1 : channel] = stack.channels();
    }
    return nativeImg(new FloatType(), size);
  }

  private Img<?> blank(long[] size) {
    Object pixel = image.getType();
    return pixel instanceof NativeType<?> type
        ? nativeImg(type, size)
        : new ListImgFactory<>(pixel).create(size);
  }

  // Every NativeType is a NativeType of its own class, but a wildcard cannot say so.
  @SuppressWarnings("unchecked")
  private static <T extends NativeType<T>> Img<T> nativeImg(NativeType<?> pixel, long[] size) {
    T type = (T) pixel.createVariable();
    return size[0] * size[1] < Integer.MAX_VALUE / Long.BYTES
        ? new PlanarImgFactory<>(type).create(size)
        : new CellImgFactory<>(type, CELL_SIDE).create(size);
  }

  private Axes ownAxes() {
    int count = image.numDimensions();
    StringBuilder letters = new StringBuilder();
    for (int d = 0; d < count; d++) {
      letters.append(label(d).map(LETTERS::get).orElse("?"));
    }
    if (letters.toString().matches("(XY|\\?\\?)\\??")) {
      return new Axes("XYT".substring(0, count));
    }
    try {
      return Axes.parse(letters.toString());
    } catch (IllegalArgumentException e) {
      throw new Refusal(
          "The image does not say what its "
              + count
              + " dimensions are. Set axes to "
              + e.getMessage()
              + ".",
          e);
    }
  }

  private Optional<String> label(int dimension) {
    return call(image, "axis", dimension)
        .flatMap(axis -> call(axis, "type"))
        .flatMap(type -> call(type, "getLabel"))
        .map(String::valueOf);
  }

  /** A Dataset's own image, which has a fast way to its samples. */
  private static RandomAccessibleInterval<?> pixelsOf(RandomAccessibleInterval<?> image) {
    return call(image, "getImgPlus").orElse(image) instanceof RandomAccessibleInterval<?> inner
        ? inner
        : image;
  }

  /** What a public method returns, if there is one that takes no argument or one int. */
  private static Optional<Object> call(Object target, String name, Object... arguments) {
    try {
      Class<?> type = target.getClass();
      Method method =
          arguments.length == 0 ? type.getMethod(name) : type.getMethod(name, int.class);
      method.trySetAccessible();
      return Optional.ofNullable(method.invoke(target, arguments));
    } catch (ReflectiveOperationException e) {
      return Optional.empty();
    }
  }
}
