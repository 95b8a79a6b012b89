package nightjar.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import nightjar.compute.Kernels;
import nightjar.compute.Rows;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Levels;
import nightjar.image.PackedColour;
import nightjar.image.SampleType;
import nightjar.image.Samples;
import nightjar.image.Window;
import nightjar.image.Workspace;

/** A frame's last pass: strength, clamping, the input's NaNs and alpha, and rounding. */
final class FrameWriter {
  private final SampleType type;
  private final boolean clamped;
  private final float strength;
  private final List<Route> lit = new ArrayList<>();
  private final List<Route> alphas = new ArrayList<>();

  private record Route(Samples from, Samples to, Levels levels) {}

  /** Unless {@code clamped} to the levels, results are limited only by what the type holds. */
  FrameWriter(SampleType type, boolean clamped, double strength) {
    this.type = type;
    this.clamped = clamped;
    this.strength = (float) strength;
  }

  /** Adds the frame's next channel. */
  void add(Samples input, Samples output, Levels outputLevels) {
    lit.add(new Route(input, output, outputLevels));
  }

  void passThrough(Samples input, Samples output, SampleType outputType) {
    alphas.add(new Route(input, output, outputType.range()));
  }

  void write(Frame original, Frame result, Workspace work) {
    List<Levels> levels = lit.stream().map(Route::levels).toList();
    Optional<PackedColour> from = PackedColour.of(lit.stream().map(Route::from).toList(), levels);
    Optional<PackedColour> to = PackedColour.of(lit.stream().map(Route::to).toList(), levels);
    if (strength == 1 && from.isPresent() && to.isPresent()) {
      work.scan(
          band -> y -> to.get().write(y, band.window(result).at(y), from.get()), result.here());
    } else if (strength == 1) {
      work.scan(band -> rows(band, result, result), result.here());
    } else {
      work.scan(band -> rows(band, original, result), original.here(), result.here());
    }
  }

  private IntConsumer rows(Band band, Frame original, Frame result) {
    Window originals = band.window(original);
    Window results = band.window(result);
    float[] row = band.row();
    float[] spare = band.row();
    int n = result.shape().width();
    return y -> {
      for (int c = 0; c < lit.size(); c++) {
        Route route = lit.get(c);
        limit(results.at(y)[c], route.levels(), row, n);
        if (strength != 1) {
          Rows.mix(originals.at(y)[c], 1 - strength, row, strength, row, n);
          limit(row, route.levels(), row, n);
        }
        if (!type.integer()) {
          route.from().read(y, Levels.UNIT, spare);
          keepGaps(spare, row, n);
        }
        route.to().write(y, route.levels(), row);
      }
      for (Route alpha : alphas) {
        if (alpha.levels().equals(type.range())) {
          alpha.to().copy(y, alpha.from(), spare);
        } else {
          alpha.from().read(y, type.range(), spare);
          alpha.to().write(y, alpha.levels(), spare);
        }
      }
    };
  }

  private void limit(float[] row, Levels levels, float[] out, int n) {
    if (clamped) {
      Kernels.math().clamp(row, 0, 1, out, n);
    } else if (type.integer()) {
      float a = (float) ((type.range().black() - levels.black()) / levels.span());
      float b = (float) ((type.range().white() - levels.black()) / levels.span());
      Kernels.math().clamp(row, Math.min(a, b), Math.max(a, b), out, n);
    } else {
      Rows.copy(row, out, n);
    }
  }

  private static void keepGaps(float[] stored, float[] row, int n) {
    for (int x = 0; x < n; x++) {
      if (Float.isNaN(stored[x])) {
        row[x] = Float.NaN;
      }
    }
  }
}
