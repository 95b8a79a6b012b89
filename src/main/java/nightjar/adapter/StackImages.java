package nightjar.adapter;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import net.imglib2.img.Img;
import net.imglib2.img.basictypeaccess.array.ArrayDataAccess;
import net.imglib2.img.basictypeaccess.array.ByteArray;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.basictypeaccess.array.IntArray;
import net.imglib2.img.basictypeaccess.array.ShortArray;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.type.NativeType;
import net.imglib2.type.NativeTypeFactory;
import net.imglib2.type.numeric.ARGBType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Fraction;

/**
 * ImageJ's pixel arrays as an ImgLib2 image that shares them and asks for each when it needs it.
 */
final class StackImages {
  /**
   * A frame's planes are asked for several times in a row; a virtual stack should load them once.
   */
  private static final int KEPT_PLANES = 4;

  private StackImages() {}

  /** Wraps planes, counted from 0, of ImageJ's bit depth 8, 16, 24 or 32. */
  static Img<?> wrap(IntFunction<Object> planes, int bitDepth, long[] size) {
    return switch (bitDepth) {
      case 8 -> planar(i -> new ByteArray((byte[]) planes.apply(i)), size, new UnsignedByteType());
      case 16 ->
          planar(i -> new ShortArray((short[]) planes.apply(i)), size, new UnsignedShortType());
      case 24 -> planar(i -> new IntArray((int[]) planes.apply(i)), size, new ARGBType());
      default -> planar(i -> new FloatArray((float[]) planes.apply(i)), size, new FloatType());
    };
  }

  /** A black plane of one of those bit depths. */
  static Object pixels(int bitDepth, int count) {
    return switch (bitDepth) {
      case 8 -> new byte[count];
      case 16 -> new short[count];
      case 24 -> new int[count];
      default -> new float[count];
    };
  }

  /** The same planes, the last few of them remembered, and loaded by one thread at a time. */
  static IntFunction<Object> remembering(IntFunction<Object> load) {
    Map<Integer, Object> kept = new LinkedHashMap<>();
    return index -> {
      synchronized (kept) {
        if (!kept.containsKey(index) && kept.size() == KEPT_PLANES) {
          kept.remove(kept.keySet().iterator().next());
        }
        return kept.computeIfAbsent(index, load::apply);
      }
    };
  }

  private static <T extends NativeType<T>, A extends ArrayDataAccess<A>> Img<T> planar(
      IntFunction<A> planes, long[] size, T type) {
    int count = (int) Arrays.stream(size).skip(2).reduce(1, Math::multiplyExact);
    List<A> lazy =
        new AbstractList<>() {
          @Override
          public A get(int index) {
            return planes.apply(index);
          }

          @Override
          public int size() {
            return count;
          }
        };
    PlanarImg<T, A> image = new PlanarImg<>(lazy, size, new Fraction());
    // Each case of wrap() pairs a type with the kind of array that it is stored in.
    @SuppressWarnings("unchecked")
    NativeTypeFactory<T, A> factory = (NativeTypeFactory<T, A>) type.getNativeTypeFactory();
    image.setLinkedType(factory.createLinkedType(image));
    return image;
  }
}
