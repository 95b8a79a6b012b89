package nightjar.image;

import static nightjar.compute.Kernels.packing;

import java.util.List;
import java.util.Optional;

/**
 * The commonest frame, 8-bit RGB in one array at its full range. Taking its three channels in one
 * loop gives the same values as three {@link Samples} would, in a third of the time.
 */
public final class PackedColour {
  private static final Levels FULL = new Levels(0, 255);

  private final int[] pixels;
  private final int start;
  private final int width;

  PackedColour(int[] pixels, int start, int width) {
    this.pixels = pixels;
    this.start = start;
    this.width = width;
  }

  /** A colour group's planes, if they are such a frame. */
  public static Optional<PackedColour> of(List<Samples> planes, List<Levels> levels) {
    boolean plain = planes.size() == 3 && levels.stream().allMatch(FULL::equals);
    return plain && planes.get(0) instanceof ArraySamples red ? red.packed() : Optional.empty();
  }

  void read(int y, float[][] rgb) {
    packing().unpackColour(pixels, start + y * width, rgb, width);
  }

  /** Stores fractions, clamped and rounded, with the alpha of {@code original}. */
  public void write(int y, float[][] rgb, PackedColour original) {
    packing()
        .packColour(
            rgb, original.pixels, original.start + y * width, pixels, start + y * width, width);
  }
}
