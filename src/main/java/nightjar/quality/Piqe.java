package nightjar.quality;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nightjar.compute.Job;
import nightjar.image.Frame;
import nightjar.image.Planes;
import nightjar.image.Pointwise;
import nightjar.image.Shape;
import nightjar.image.Workspace;

/**
 * The Perception-based Image Quality Evaluator of Venkatanath et al., National Conference on
 * Communications 2015, doi:10.1109/NCC.2015.7084843, as MATLAB computes it. From 0, best, to 100.
 */
final class Piqe {
  private static final int SIDE = 16;
  private static final int SEGMENT = 6;

  /** The variance above which a block holds enough to be judged. */
  private static final double ACTIVE = 0.1;

  /** The deviation below which a stretch of a block's edge is unnaturally smooth. */
  private static final double SMOOTH = 0.1;

  private static final int[] ALL = IntStream.range(0, SIDE * SIDE).toArray();
  private static final int[] CENTRE =
      Arrays.stream(ALL).filter(i -> i % SIDE == 7 || i % SIDE == 8).toArray();

  /** The published scores leave out columns 7 and 9, where the paper means 7 and 8. */
  private static final int[] SURROUND =
      Arrays.stream(ALL).filter(i -> i % SIDE != 7 && i % SIDE != 9).toArray();

  private static final int[][] EDGE_SEGMENTS =
      IntStream.rangeClosed(0, SIDE - SEGMENT)
          .boxed()
          .flatMap(
              at ->
                  Stream.of(
                      segment(at, 1),
                      segment((SIDE - 1) * SIDE + at, 1),
                      segment(at * SIDE, SIDE),
                      segment(at * SIDE + SIDE - 1, SIDE)))
          .toArray(int[][]::new);

  private Piqe() {}

  static Score ofGrey(Planes grey, Job job) {
    Shape shape = grey.shape();
    if (Math.min(shape.width(), shape.height()) < SIDE) {
      return Score.tooSmall(SIDE);
    }
    float least = GreyLevels.WHITE;
    float most = 0;
    for (int y = 0; y < shape.height(); y++) {
      float[] row = grey.at(y)[0];
      for (int x = 0; x < shape.width(); x++) {
        least = row[x] < least ? row[x] : least;
        most = row[x] > most ? row[x] : most;
      }
    }
    return most > least ? judge(grey, most, job) : Score.undefined("the image is too flat");
  }

  private static Score judge(Planes grey, float brightest, Job job) {
    int columns = (grey.shape().width() + SIDE - 1) / SIDE;
    int rows = (grey.shape().height() + SIDE - 1) / SIDE;
    Frame stretched =
        new Pointwise(
            1,
            (in, out, n) -> {
              for (int x = 0; x < n; x++) {
                out[0][x] = (float) Math.floor(GreyLevels.WHITE * in[0][0][x] / brightest + 0.5);
              }
            },
            Resized.to(columns * SIDE, rows * SIDE, grey));
    double[] distortions = new double[columns * rows];
    try (Workspace work = new Workspace(job)) {
      Planes normalised = work.store(new Normalised(stretched));
      job.parallel(
          rows,
          row -> {
            for (int column = 0; column < columns; column++) {
              distortions[row * columns + column] =
                  distortion(Patch.cut(normalised, 0, column, row, SIDE));
            }
          });
    }
    double[] active = Arrays.stream(distortions).filter(Double::isFinite).toArray();
    return Score.of(100 * (Arrays.stream(active).sum() + 1) / (active.length + 1));
  }

  /** What a block's artefacts and noise count for; NaN if it is not active. */
  private static double distortion(float[] block) {
    double variance = variance(block, ALL);
    if (variance <= ACTIVE) {
      return Double.NaN;
    }
    boolean impaired =
        Arrays.stream(EDGE_SEGMENTS).anyMatch(edge -> variance(block, edge) < SMOOTH * SMOOTH);
    double deviation = Math.sqrt(variance);
    double ratio = Math.sqrt(variance(block, CENTRE) / variance(block, SURROUND));
    boolean noisy = deviation > 2 * Math.abs(deviation - ratio) / Math.max(deviation, ratio);
    return (impaired ? 1 - variance : 0) + (noisy ? variance : 0);
  }

  private static double variance(float[] block, int[] places) {
    double sum = 0;
    double squares = 0;
    for (int place : places) {
      double sample = block[place];
      sum += sample;
      squares += sample * sample;
    }
    return Math.max(0, squares - sum * sum / places.length) / (places.length - 1);
  }

  private static int[] segment(int first, int step) {
    return IntStream.range(0, SEGMENT).map(i -> first + i * step).toArray();
  }
}
