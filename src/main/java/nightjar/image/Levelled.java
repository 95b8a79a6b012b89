package nightjar.image;

import java.util.List;
import java.util.Optional;
import nightjar.compute.Kernels;

/** Stored planes as a frame of finite fractions: where every chain of stages begins. */
final class Levelled extends Stage {
  private final List<Samples> planes;
  private final List<Levels> levels;
  private final SampleType type;
  private final boolean clamped;

  Levelled(
      Shape shape, List<Samples> planes, List<Levels> levels, SampleType type, boolean clamped) {
    super(shape);
    this.planes = planes;
    this.levels = levels;
    this.type = type;
    this.clamped = clamped;
  }

  @Override
  protected RowMaker start(Band band) {
    Optional<PackedColour> packed = PackedColour.of(planes, levels);
    if (packed.isPresent()) {
      return packed.get()::read;
    }
    int n = shape().width();
    return (y, out) -> {
      for (int c = 0; c < out.length; c++) {
        planes.get(c).read(y, levels.get(c), out[c]);
        if (!type.integer()) {
          fillGaps(out[c], n);
        }
        if (clamped && !(type.integer() && levels.get(c).covers(type.range()))) {
          Kernels.math().clamp(out[c], 0, 1, out[c], n);
        }
      }
    };
  }

  /** A NaN takes the value beside it, so that filters neither spread it nor see a dark hole. */
  private static void fillGaps(float[] row, int n) {
    for (int x = 0; x < n; x++) {
      if (!Float.isFinite(row[x])) {
        float beside = x > 0 ? row[x - 1] : firstFinite(row, n);
        row[x] = Float.isNaN(row[x]) ? beside : row[x] > 0 ? 1 : 0;
      }
    }
  }

  private static float firstFinite(float[] row, int n) {
    for (int x = 0; x < n; x++) {
      if (Float.isFinite(row[x])) {
        return row[x];
      }
    }
    return 0;
  }
}
