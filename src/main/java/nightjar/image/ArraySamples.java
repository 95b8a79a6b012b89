package nightjar.image;

import static nightjar.compute.Kernels.packing;

import java.util.Optional;

/**
 * The fast way to samples: a plane in an array of unsigned bytes or shorts, floats or packed ARGB.
 */
final class ArraySamples implements Samples {
  private final Object array;
  private final int start;
  private final int width;
  private final int shift;

  /** The plane at index {@code start}; for packed pixels, its byte at bit {@code shift}. */
  ArraySamples(Object array, int start, int width, int shift) {
    this.array = array;
    this.start = start;
    this.width = width;
    this.shift = shift;
  }

  @Override
  public void read(int y, Levels levels, float[] row) {
    int from = start + y * width;
    if (array instanceof byte[] bytes) {
      packing().unpack(bytes, from, row, width);
    } else if (array instanceof short[] shorts) {
      packing().unpack(shorts, from, row, width);
    } else if (array instanceof int[] pixels) {
      packing().unpack(pixels, from, shift, row, width);
    } else {
      System.arraycopy(array, from, row, 0, width);
    }
    levels.normalise(row, width);
  }

  @Override
  public void write(int y, Levels levels, float[] row) {
    levels.restore(row, width);
    int from = start + y * width;
    if (array instanceof byte[] bytes) {
      packing().pack(row, bytes, from, width);
    } else if (array instanceof short[] shorts) {
      packing().pack(row, shorts, from, width);
    } else if (array instanceof int[] pixels) {
      packing().pack(row, pixels, from, shift, width);
    } else {
      System.arraycopy(row, 0, array, from, width);
    }
  }

  @Override
  public void copy(int y, Samples source, float[] spare) {
    if (array instanceof int[] pixels
        && source instanceof ArraySamples other
        && other.array instanceof int[] originals
        && other.start == start) {
      int mask = 0xff << shift;
      int from = start + y * width;
      for (int i = from; i < from + width; i++) {
        pixels[i] = (pixels[i] & ~mask) | (originals[i] & mask);
      }
    } else {
      Samples.super.copy(y, source, spare);
    }
  }

  /** The whole pixels, if this is one byte of packed ones. */
  Optional<PackedColour> packed() {
    return array instanceof int[] pixels
        ? Optional.of(new PackedColour(pixels, start, width))
        : Optional.empty();
  }
}
