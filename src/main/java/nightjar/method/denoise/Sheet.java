package nightjar.method.denoise;

import static nightjar.filter.BlockDct.AREA;
import static nightjar.filter.BlockDct.SIDE;

import java.util.Arrays;
import java.util.function.IntConsumer;
import nightjar.compute.Buffers;
import nightjar.compute.Rows;
import nightjar.filter.BlockDct;
import nightjar.image.Planes;

/**
 * One channel of one {@link Tile}, filtered on shifted grids of blocks. In their average a block
 * counts for more the less noise it lets through. A result's margin rests on fewer grids than its
 * inside, which is good enough to steer a second filter.
 */
final class Sheet implements Blocks<float[][]> {
  private final Tile tile;
  private final int channel;
  private final Buffers buffers;
  private final float[] line;
  private final float[][] samples;
  private final float[][] totals;
  private final float[][] blocks;
  private final float[][] guide;
  private final float[][] weights;
  private final float[] variance;
  private final float[] kept;
  private final float[] slid;

  Sheet(Planes noisy, Tile tile, int channel, Buffers buffers) {
    this.tile = tile;
    this.channel = channel;
    this.buffers = buffers;
    line = buffers.rows(1, SIDE * tile.across())[0];
    totals = rows(AREA);
    blocks = rows(AREA);
    guide = rows(AREA);
    weights = rows(4);
    float[][] spare = rows(3);
    variance = spare[0];
    kept = spare[1];
    slid = spare[2];
    samples = read(noisy);
  }

  float[][] read(Planes frame) {
    float[][] rows = rows(AREA);
    tile.read(frame, channel, rows, line);
    return rows;
  }

  void write(float[][] rows, Planes frame) {
    tile.write(rows, frame, channel, line);
  }

  @Override
  public float[][] threshold(BlockNoise noise, boolean keepMeans, Grids grids) {
    float[] spectrum = noise.spectrum(channel);
    int first = keepMeans ? 1 : 0;
    return average(
        noise,
        grids,
        grid -> {
          int n = lanes(grid);
          for (int k = first; k < AREA; k++) {
            Shrinkage.ratio(blocks[k], variance, spectrum[k], guide[k], n);
          }
          for (int k = first; k < AREA; k++) {
            Shrinkage.inContext(guide, k, slid, n);
            Shrinkage.threshold(blocks[k], slid, kept, n);
          }
        });
  }

  @Override
  public float[][] wiener(float[][] pilot, BlockNoise noise, Grids grids) {
    float[] spectrum = noise.spectrum(channel);
    return average(
        noise,
        grids,
        grid -> {
          transform(pilot, grid, guide);
          for (int k = 1; k < AREA; k++) {
            Shrinkage.wiener(blocks[k], guide[k], variance, spectrum[k], kept, lanes(grid));
          }
        });
  }

  /** {@code shrink} changes the coefficients of a grid in {@link #blocks}. */
  private float[][] average(BlockNoise noise, Grids grids, IntConsumer shrink) {
    float[][] sums = rows(AREA);
    for (int grid = 0; grid < grids.of(channel); grid++) {
      tile.middles(noise.variance(), Grids.right(grid), Grids.down(grid), variance);
      Arrays.fill(kept, 1);
      transform(samples, grid, blocks);
      shrink.accept(grid);
      BlockDct.inverse(blocks, lanes(grid));
      Shrinkage.weigh(kept, variance, weights[0], lanes(grid));
      if (grid == 0) {
        begin(sums);
      } else {
        accumulate(Grids.right(grid), Grids.down(grid), sums);
      }
    }
    for (int place = 0; place < AREA; place++) {
      Rows.divide(sums[place], totals[place], sums[place], lanes(0));
      sums[place][lanes(0)] = 0;
    }
    return sums;
  }

  private int lanes(int grid) {
    return tile.lanes(Grids.right(grid), Grids.down(grid));
  }

  private void transform(float[][] rows, int grid, float[][] out) {
    tile.blocks(rows, Grids.right(grid), Grids.down(grid), out);
    BlockDct.forward(out, lanes(grid));
  }

  /** The grid that is not moved covers the whole tile. */
  private void begin(float[][] sums) {
    for (int place = 0; place < AREA; place++) {
      Rows.affine(weights[0], Shrinkage.window(place), 0, totals[place], lanes(0));
      Rows.multiply(blocks[place], totals[place], sums[place], lanes(0));
    }
  }

  private void accumulate(int dx, int dy, float[][] sums) {
    int n = tile.lanes(dx, dy);
    // The last block of each line has run over into the next line.
    for (int lane = tile.across() - 1; lane < n; lane += tile.across()) {
      weights[0][lane] = 0;
    }
    for (int i = 1; i < weights.length; i++) {
      int slide = i / 2 * tile.across() + i % 2;
      Arrays.fill(weights[i], 0, slide, 0);
      System.arraycopy(weights[0], 0, weights[i], slide, n);
    }
    Arrays.fill(slid, 0, tile.across() + 1, 0);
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

  private static void add(
      float[] values, float[] weight, float window, float[] sum, float[] total, int n) {
    for (int i = 0; i < n; i++) {
      float w = weight[i] * window;
      sum[i] += w * values[i];
      total[i] += w;
    }
  }
}
