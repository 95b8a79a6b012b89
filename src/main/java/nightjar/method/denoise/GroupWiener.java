package nightjar.method.denoise;

import static nightjar.filter.BlockDct.AREA;
import static nightjar.filter.BlockDct.SIDE;
import static nightjar.method.denoise.BlockMatches.GROUP;
import static nightjar.method.denoise.BlockMatches.REACH;
import static nightjar.method.denoise.BlockMatches.STEP;
import static nightjar.method.denoise.GroupKernels.SQUARE;

import java.util.Arrays;
import nightjar.compute.Buffers;
import nightjar.compute.Job;
import nightjar.compute.Rows;
import nightjar.filter.BlockDct;
import nightjar.image.Planes;

/**
 * Wiener filtering of groups of alike blocks, which stand in for the neighbours in time that a
 * still lacks. It is the second step of Dabov, Foi, Katkovnik and Egiazarian's BM3D (2007): blocks
 * are matched on a first estimate, and each group gets a DCT within its blocks and a Haar transform
 * across them. This class is one square of the frame.
 */
final class GroupWiener {
  /** Blocks along a square's side: the first and the last hang half outside it. */
  private static final int MOST_BLOCKS = SQUARE / STEP + 1;

  private static final int PITCH = STEP * (MOST_BLOCKS + 1) + 2 * REACH;

  /** Groups that are transformed together. */
  private static final int BATCH = 256;

  private static final float ROOT_HALF = (float) Math.sqrt(0.5);

  private final int left;
  private final int top;
  private final int across;
  private final int down;
  private final BlockMatches matches;
  private final float[] samples;
  private final float[] guide;
  private final float[] sums;
  private final float[] totals;
  private final float[][][] groups;
  private final float[][][] guides;
  private final float[] variance;
  private final float[] kept;
  private final int[][] corners = new int[GROUP][BATCH];

  private GroupWiener(Planes pilot, int x, int y, Buffers buffers) {
    left = x - STEP;
    top = y - STEP;
    across = Math.min(MOST_BLOCKS, (pilot.shape().width() - left + STEP - 1) / STEP);
    down = Math.min(MOST_BLOCKS, (pilot.shape().height() - top + STEP - 1) / STEP);
    matches = new BlockMatches(pilot, left, top, across, down, buffers);
    float[][] squares = buffers.rows(4, PITCH * PITCH);
    samples = squares[0];
    guide = squares[1];
    sums = squares[2];
    totals = squares[3];
    groups = buffers.block(GROUP, AREA, BATCH);
    guides = buffers.block(GROUP, AREA, BATCH);
    float[][] lanes = buffers.rows(2, BATCH);
    variance = lanes[0];
    kept = lanes[1];
  }

  static void filter(Planes noisy, Planes pilot, BlockNoise noise, Planes result, Job job) {
    int columns = (noisy.shape().width() + SQUARE - 1) / SQUARE;
    int lines = (noisy.shape().height() + SQUARE - 1) / SQUARE;
    job.parallel(
        columns * lines,
        i -> {
          try (Buffers buffers = new Buffers()) {
            GroupWiener square =
                new GroupWiener(pilot, i % columns * SQUARE, i / columns * SQUARE, buffers);
            for (int c = 0; c < noisy.shape().channels(); c++) {
              square.read(noisy, c, square.samples);
              square.read(pilot, c, square.guide);
              square.shrinkAll(noise.variance(), noise.spectrum(c));
              square.write(result, c);
            }
          }
        });
  }

  private void read(Planes frame, int channel, float[] square) {
    Frames.square(frame, channel, left - REACH, top - REACH, PITCH, square);
  }

  private void write(Planes result, int channel) {
    int width = Math.min(SQUARE, result.shape().width() - left - STEP);
    int height = Math.min(SQUARE, result.shape().height() - top - STEP);
    for (int y = 0; y < height; y++) {
      float[] row = result.at(top + STEP + y)[channel];
      int start = (y + STEP + REACH) * PITCH + STEP + REACH;
      for (int x = 0; x < width; x++) {
        row[left + STEP + x] = sums[start + x] / totals[start + x];
      }
    }
  }

  private void shrinkAll(Planes variances, float[] spectrum) {
    Arrays.fill(sums, 0);
    Arrays.fill(totals, 0);
    for (int first = 0; first < across * down; first += BATCH) {
      int n = Math.min(BATCH, across * down - first);
      locate(first, n, variances);
      transform(samples, groups, n);
      transform(guide, guides, n);
      Arrays.fill(kept, 1);
      for (int k = 0; k < AREA; k++) {
        shrink(k, spectrum[k], n);
      }
      Shrinkage.weigh(kept, variance, kept, n);
      for (int rank = 0; rank < GROUP; rank++) {
        BlockDct.inverse(groups[rank], n);
        for (int place = 0; place < AREA; place += 4) {
          scatter(groups[rank], place, corners[rank], n);
        }
        for (int lane = 0; lane < n; lane++) {
          totals[corners[rank][lane]] += kept[lane];
        }
      }
    }
    spreadWeights();
  }

  private void locate(int first, int n, Planes variances) {
    for (int lane = 0; lane < n; lane++) {
      int i = (first + lane) % across;
      int j = (first + lane) / across;
      int middle = Rows.mirror((left + STEP * i + 3) >> 1, variances.shape().width());
      variance[lane] = variances.at((top + STEP * j + 3) >> 1)[0][middle];
      for (int rank = 0; rank < GROUP; rank++) {
        int y = REACH + STEP * j + matches.below(i, j, rank);
        corners[rank][lane] = y * PITCH + REACH + STEP * i + matches.right(i, j, rank);
      }
    }
  }

  private void transform(float[] square, float[][][] out, int n) {
    for (int rank = 0; rank < GROUP; rank++) {
      for (int place = 0; place < AREA; place += 4) {
        gather(square, corners[rank], place, out[rank], n);
      }
      BlockDct.forward(out[rank], n);
    }
  }

  /** Takes one coefficient through every step across the groups while its rows are in cache. */
  private void shrink(int k, float scale, int n) {
    for (int gap = 1; gap < GROUP; gap *= 2) {
      haar(groups, k, gap, n);
      haar(guides, k, gap, n);
    }
    for (int rank = k == 0 ? 1 : 0; rank < GROUP; rank++) {
      Shrinkage.wiener(groups[rank][k], guides[rank][k], variance, scale, kept, n);
    }
    for (int gap = GROUP / 2; gap > 0; gap /= 2) {
      haar(groups, k, gap, n);
    }
  }

  private static void gather(float[] square, int[] corner, int place, float[][] blocks, int n) {
    int offset = place / SIDE * PITCH + place % SIDE;
    float[] a = blocks[place];
    float[] b = blocks[place + 1];
    float[] c = blocks[place + 2];
    float[] d = blocks[place + 3];
    for (int lane = 0; lane < n; lane++) {
      int at = corner[lane] + offset;
      a[lane] = square[at];
      b[lane] = square[at + 1];
      c[lane] = square[at + 2];
      d[lane] = square[at + 3];
    }
  }

  /** The reverse of {@link #gather}, with each sample weighted by its block and its place. */
  private void scatter(float[][] blocks, int place, int[] corner, int n) {
    int offset = place / SIDE * PITCH + place % SIDE;
    float[] a = blocks[place];
    float[] b = blocks[place + 1];
    float[] c = blocks[place + 2];
    float[] d = blocks[place + 3];
    float first = Shrinkage.window(place);
    float second = Shrinkage.window(place + 1);
    float third = Shrinkage.window(place + 2);
    float fourth = Shrinkage.window(place + 3);
    for (int lane = 0; lane < n; lane++) {
      int at = corner[lane] + offset;
      float weight = kept[lane];
      sums[at] += weight * first * a[lane];
      sums[at + 1] += weight * second * b[lane];
      sums[at + 2] += weight * third * c[lane];
      sums[at + 3] += weight * fourth * d[lane];
    }
  }

  /**
   * Spreads the blocks' weights, which were added up at their corners, over the blocks. The window
   * is a Gaussian, so that can be done across and then down. The inputs' squares are used up.
   */
  private void spreadWeights() {
    spread(totals, 1, 1, 1, samples);
    spread(samples, PITCH, SIDE, 1 / Shrinkage.window(0), totals);
  }

  private void spread(float[] from, int step, int placeStep, float scale, float[] to) {
    int n = PITCH * PITCH;
    Arrays.fill(to, 0);
    for (int k = 0; k < SIDE; k++) {
      Arrays.fill(guide, 0, k * step, 0);
      System.arraycopy(from, 0, guide, k * step, n - k * step);
      Rows.mix(to, 1, guide, scale * Shrinkage.window(k * placeStep), to, n);
    }
  }

  /** One level of the Haar transform across a group, which is its own inverse. */
  private static void haar(float[][][] group, int k, int gap, int n) {
    for (int rank = 0; rank < GROUP; rank += 2 * gap) {
      butterfly(group[rank][k], group[rank + gap][k], n);
    }
  }

  private static void butterfly(float[] a, float[] b, int n) {
    for (int i = 0; i < n; i++) {
      float sum = a[i] + b[i];
      float difference = a[i] - b[i];
      a[i] = sum * ROOT_HALF;
      b[i] = difference * ROOT_HALF;
    }
  }
}
