package nightjar.method.denoise;

import static nightjar.filter.BlockDct.AREA;
import static nightjar.filter.BlockDct.SIDE;

import java.util.Arrays;
import java.util.List;
import nightjar.compute.Buffers;
import nightjar.compute.Job;
import nightjar.compute.Rows;
import nightjar.filter.BlockDct;
import nightjar.image.Planes;
import org.jspecify.annotations.Nullable;

/**
 * Shrinks the DCT of every 8×8 block on several shifted grids, and averages the results. A block
 * counts for more the less noise it lets through.
 *
 * @param grids 2, 4 or 8
 * @param colourGrids the same for the colour differences
 */
record SlidingDct(int grids, int colourGrids) {
  /** Each leading power of two of these is spread evenly over the 64 possible shifts. */
  private static final int[] RIGHT = {0, 4, 2, 6, 1, 5, 3, 7};

  private static final int[] DOWN = {0, 4, 6, 2, 3, 7, 1, 5};

  /** Thresholds each coefficient, in its context, at {@code deviations} times its noise. */
  void threshold(Planes noisy, BlockNoise noise, float deviations, Planes result, Job job) {
    run(noisy, null, noise.times(deviations * deviations), true, result, job);
  }

  /** The same for a frame of differences, whose blocks' means are noise like the rest. */
  void thresholdAll(Planes noisy, BlockNoise noise, float deviations, Planes result, Job job) {
    run(noisy, null, noise.times(deviations * deviations), false, result, job);
  }

  /** Wiener filtering, with the signal's power read from {@code pilot}. */
  void wiener(Planes noisy, Planes pilot, BlockNoise noise, Planes result, Job job) {
    run(noisy, pilot, noise, true, result, job);
  }

  private void run(
      Planes noisy,
      @Nullable Planes pilot,
      BlockNoise noise,
      boolean keepMeans,
      Planes result,
      Job job) {
    List<Tile> tiles = Tile.covering(noisy.shape());
    int channels = noisy.shape().channels();
    job.parallel(
        tiles.size() * channels,
        i -> {
          try (Buffers buffers = new Buffers()) {
            new Sheet(tiles.get(i / channels), i % channels, keepMeans, buffers)
                .filter(noisy, pilot, noise, result);
          }
        });
  }

  /** One channel of one tile. */
  private final class Sheet {
    private final Tile tile;
    private final int channel;
    private final int firstShrunk;
    private final Buffers buffers;
    private final float[][] sums;
    private final float[][] totals;
    private final float[][] blocks;
    private final float[][] weights;
    private final float[] variance;
    private final float[] kept;
    private final float[] slid;

    Sheet(Tile tile, int channel, boolean keepMeans, Buffers buffers) {
      this.tile = tile;
      this.channel = channel;
      this.firstShrunk = keepMeans ? 1 : 0;
      this.buffers = buffers;
      sums = rows(AREA);
      totals = rows(AREA);
      blocks = rows(AREA);
      weights = rows(4);
      float[][] spare = rows(3);
      variance = spare[0];
      kept = spare[1];
      slid = spare[2];
    }

    void filter(Planes noisy, @Nullable Planes pilot, BlockNoise noise, Planes result) {
      int n = tile.lanes();
      float[] line = buffers.rows(1, SIDE * tile.across())[0];
      float[] spectrum = noise.spectrum(channel);
      float[][] samples = rows(AREA);
      float[][] guides = pilot == null ? samples : rows(AREA);
      float[][] guide = rows(AREA);
      tile.read(noisy, channel, samples, line);
      if (pilot != null) {
        tile.read(pilot, channel, guides, line);
      }
      for (int place = 0; place < AREA; place++) {
        Arrays.fill(sums[place], 0);
        Arrays.fill(totals[place], 0);
      }
      for (int g = 0; g < (channel == 0 ? grids : colourGrids); g++) {
        tile.middles(noise.variance(), RIGHT[g], DOWN[g], variance);
        Arrays.fill(kept, 1);
        transform(samples, g, blocks);
        if (pilot == null) {
          threshold(spectrum, guide);
        } else {
          transform(guides, g, guide);
          for (int k = firstShrunk; k < AREA; k++) {
            Shrinkage.wiener(blocks[k], guide[k], variance, spectrum[k], kept, n);
          }
        }
        BlockDct.inverse(blocks, n);
        accumulate(RIGHT[g], DOWN[g]);
      }
      for (int place = 0; place < AREA; place++) {
        Rows.divide(sums[place], totals[place], sums[place], n);
      }
      tile.write(sums, result, channel, line);
    }

    private void threshold(float[] spectrum, float[][] ratios) {
      int n = tile.lanes();
      for (int k = firstShrunk; k < AREA; k++) {
        Shrinkage.ratio(blocks[k], variance, spectrum[k], ratios[k], n);
      }
      for (int k = firstShrunk; k < AREA; k++) {
        Shrinkage.inContext(ratios, k, slid, n);
        Shrinkage.threshold(blocks[k], slid, kept, n);
      }
    }

    private void transform(float[][] samples, int grid, float[][] out) {
      tile.blocks(samples, RIGHT[grid], DOWN[grid], out);
      BlockDct.forward(out, tile.lanes());
    }

    private void accumulate(int dx, int dy) {
      int n = tile.lanes();
      Shrinkage.weigh(kept, variance, weights[0], n);
      for (int i = 1; i < weights.length; i++) {
        System.arraycopy(weights[0], 0, weights[i], i / 2 * tile.across() + i % 2, n);
      }
      for (int place = 0; place < AREA; place++) {
        int slide = tile.slide(place, dx, dy);
        float[] values = blocks[place];
        if (slide > 0) {
          System.arraycopy(values, 0, slid, slide, n);
          values = slid;
        }
        int row = Tile.row(place, dx, dy);
        float[] weight = weights[slide / tile.across() * 2 + slide % tile.across()];
        add(values, weight, Shrinkage.window(place), sums[row], totals[row], n);
      }
    }

    private float[][] rows(int count) {
      return buffers.rows(count, tile.capacity());
    }
  }

  private static void add(
      float[] values, float[] weight, float window, float[] sum, float[] total, int n) {
    for (int i = 0; i < n; i++) {
      float w = weight[i] * window;
      sum[i] += w * values[i];
      total[i] += w;
    }
  }
}
