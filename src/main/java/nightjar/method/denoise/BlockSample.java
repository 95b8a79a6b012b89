package nightjar.method.denoise;

import static nightjar.filter.BlockDct.AREA;
import static nightjar.filter.BlockDct.SIDE;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import nightjar.compute.Buffers;
import nightjar.compute.Rows;
import nightjar.filter.BlockDct;
import nightjar.image.Planes;

/** The brightness and the power in three bands of frequency of blocks spread over a frame. */
final class BlockSample {
  /** The bands, finest first. The first two are octaves of a {@link Spectrum}. */
  static final int FINE = 0;

  static final int MIDDLE = 1;
  private static final int COARSE = 2;
  private static final int MOST_BLOCKS = 4096;
  private static final double AS_FLAT = 1.5;
  private static final double BLANK = 1e-13;
  private static final int[] BAND = new int[AREA];
  private static final int[] MEMBERS = new int[3];

  static {
    for (int k = 1; k < AREA; k++) {
      double frequency = Spectrum.frequency(k);
      BAND[k] = frequency >= 6 ? FINE : frequency >= 3 ? MIDDLE : COARSE;
      MEMBERS[BAND[k]]++;
    }
  }

  private final int across;
  private final int down;
  private final float[] brightness;

  /** By channel, band and block. */
  private final float[][][] power;

  /**
   * Samples {@code measured}, taking each block's brightness from {@code lit}, of the same size.
   */
  BlockSample(Planes measured, Planes lit) {
    int columns = measured.shape().width() / SIDE;
    int lines = measured.shape().height() / SIDE;
    double thinning = Math.max(1, Math.sqrt((double) columns * lines / MOST_BLOCKS));
    across = (int) Math.ceil(columns / thinning);
    down = (int) Math.ceil(lines / thinning);
    int n = count();
    brightness = new float[n];
    power = new float[measured.shape().channels()][MEMBERS.length][n];
    try (Buffers buffers = new Buffers()) {
      float[][] blocks = buffers.rows(AREA, n);
      for (int c = power.length - 1; c >= 0; c--) {
        gather(measured, c, blocks);
        BlockDct.forward(blocks, n);
        for (int k = 1; k < AREA; k++) {
          Rows.addProduct(power[c][BAND[k]], blocks[k], blocks[k], power[c][BAND[k]], n);
        }
      }
      gather(lit, 0, blocks);
      for (float[] place : blocks) {
        Rows.mix(brightness, 1, place, 1f / AREA, brightness, n);
      }
    }
  }

  int count() {
    return across * down;
  }

  float brightness(int block) {
    return brightness[block];
  }

  /** The mean square of a band's coefficients in one channel. */
  double power(int block, int channel, int band) {
    return power[channel][band][block] / MEMBERS[band];
  }

  /** The same, summed over the channels. */
  double power(int block, int band) {
    double sum = 0;
    for (int c = 0; c < power.length; c++) {
      sum += power(block, c, band);
    }
    return sum;
  }

  /**
   * The power outside a band. Noise there is independent of the noise inside, so choosing blocks by
   * it finds the flat ones without favouring those whose noise happens to be low.
   */
  double busyness(int block, int band) {
    return power(block, COARSE) + 2 * power(block, band == FINE ? MIDDLE : FINE);
  }

  /** Whether a block is flat but for rounding. */
  boolean isBlank(int block) {
    return busyness(block, FINE) < BLANK;
  }

  /**
   * Those of the given blocks that are about as flat as the flattest, by a measure of busyness: at
   * least {@code least} if there are so many, and otherwise no more than a share. Where all is
   * texture that leaves a few, and where all is noise, the whole share.
   */
  static int[] flattest(int[] blocks, IntToDoubleFunction busyness, int least, double share) {
    int[] order = sorted(blocks, busyness);
    double limit = AS_FLAT * busyness.applyAsDouble(order[order.length / 100]);
    int count = Math.min(least, order.length);
    while (count < share * order.length && busyness.applyAsDouble(order[count]) <= limit) {
      count++;
    }
    return Arrays.copyOf(order, count);
  }

  /** The given blocks in rising order of a key that is not negative. */
  static int[] sorted(int[] blocks, IntToDoubleFunction key) {
    long[] keyed = new long[blocks.length];
    Arrays.setAll(
        keyed,
        i -> (long) Float.floatToIntBits((float) key.applyAsDouble(blocks[i])) << 32 | blocks[i]);
    Arrays.sort(keyed);
    int[] order = new int[blocks.length];
    Arrays.setAll(order, i -> (int) keyed[i]);
    return order;
  }

  /** Blocks stay on the grid of JPEG and video codecs, whose seams are not noise. */
  private void gather(Planes frame, int channel, float[][] blocks) {
    int columns = frame.shape().width() / SIDE;
    int lines = frame.shape().height() / SIDE;
    int[] lefts = new int[across];
    Arrays.setAll(lefts, i -> SIDE * (int) ((long) i * columns / across));
    for (int j = 0; j < down; j++) {
      int top = SIDE * (int) ((long) j * lines / down);
      for (int place = 0; place < AREA; place++) {
        float[] row = frame.at(top + place / SIDE)[channel];
        float[] out = blocks[place];
        for (int i = 0; i < across; i++) {
          out[j * across + i] = row[lefts[i] + place % SIDE];
        }
      }
    }
  }
}
