package nightjar.method.perception;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import nightjar.compute.Kernels;
import nightjar.compute.Rows;
import nightjar.compute.Totals;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Planes;
import nightjar.image.Shape;
import nightjar.image.Workspace;
import nightjar.method.perception.Census.Exponents;

/**
 * The model run on one frame alone, each cycle estimated from the last one's output.
 *
 * <p>Reading: it stops when K ≥ ⌊T⌋, since the paper's K = T can be stepped over.
 */
record Cycles(List<Cycle> found, Frame result) {
  static final int MOST = 8;

  /** Runs {@code fixed} cycles, or for 0 as many as the model asks for. */
  static Cycles of(Frame image, int fixed, Workspace work) {
    Shape grey = image.shape().withChannels(1);
    Planes background = work.planes(grey);
    Planes adaptation = work.planes(grey);
    // The input is read twice instead of stored. Later frames are stored over the one before,
    // which is safe because a cycle reads only its own row of that.
    Planes stored = work.planes(image.shape());
    List<Cycle> found = new ArrayList<>();
    Frame current = image;
    while (found.size() < (fixed > 0 ? fixed : MOST)) {
      Frame input = found.isEmpty() ? image : work.store(current, stored);
      current = input;
      Frame intensity = Cycle.intensity(input);
      Optional<Exponents> exponents = count(Cycle.background(intensity), background, work);
      if (exponents.isEmpty()) {
        break;
      }
      Cycle cycle = estimate(exponents.get(), background, adaptation, work);
      found.add(cycle);
      current = cycle.apply(input, intensity, adaptation);
      if (fixed == 0 && found.size() >= Math.floor(cycle.limit())) {
        break;
      }
    }
    return new Cycles(found, current);
  }

  private static Optional<Exponents> count(Frame background, Planes target, Workspace work) {
    Census census = new Census(background.shape());
    work.store(background, target, band -> census.counter(target, band));
    return census.exponents();
  }

  /** Stores A, and finds its maximum and U = mean((Ib^β + 1)^γ)^(1/β). */
  private static Cycle estimate(
      Exponents exponents, Planes background, Planes adaptation, Workspace work) {
    Shape shape = background.shape();
    double[] most = new double[shape.height()];
    double[] sums = new double[shape.height()];
    work.store(
        Cycle.adaptation(background, exponents.brightest()),
        adaptation,
        band ->
            maxima(adaptation, band, most).andThen(responses(background, exponents, band, sums)));
    double mean = Math.max(1, Arrays.stream(sums).sum() / shape.pixels());
    return new Cycle(
        exponents.beta(),
        exponents.brightest(),
        Arrays.stream(most).max().orElseThrow(),
        StrictMath.pow(mean, 1 / exponents.beta()));
  }

  private static IntConsumer maxima(Planes adaptation, Band band, double[] most) {
    float[][] spare = band.rows(2);
    int n = adaptation.shape().width();
    return y -> {
      Rows.copy(adaptation.at(y)[0], spare[0], n);
      most[y] = Totals.max(spare[0], n, spare[1]);
    };
  }

  private static IntConsumer responses(
      Planes background, Exponents exponents, Band band, double[] sums) {
    float[] row = band.row();
    float[] spare = band.row();
    int n = background.shape().width();
    return y -> {
      Kernels.math().pow(background.at(y)[0], (float) exponents.beta(), row, n);
      Rows.affine(row, 1, 1, row, n);
      Kernels.math().pow(row, (float) exponents.gamma(), row, n);
      sums[y] = Totals.sum(row, n, spare);
    };
  }
}
