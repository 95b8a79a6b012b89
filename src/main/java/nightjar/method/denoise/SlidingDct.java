package nightjar.method.denoise;

import java.util.List;
import java.util.function.Function;
import nightjar.compute.Buffers;
import nightjar.compute.Job;
import nightjar.image.Planes;
import nightjar.image.Workspace;

/**
 * Shrinks the DCT of every 8×8 block on several shifted grids, and averages the results.
 *
 * @param deviations the threshold, in standard deviations of the noise
 */
record SlidingDct(Grids grids, float deviations) {
  private enum Rule {
    THRESHOLD,
    THRESHOLD_ALL,
    WIENER
  }

  /** Thresholds each coefficient in its context. */
  void threshold(Planes noisy, BlockNoise noise, Planes result, Workspace work) {
    filter(Rule.THRESHOLD, noisy, noise, result, work);
  }

  /** The same for a frame of differences, whose blocks' means are noise like the rest. */
  void thresholdAll(Planes noisy, BlockNoise noise, Planes result, Workspace work) {
    filter(Rule.THRESHOLD_ALL, noisy, noise, result, work);
  }

  /**
   * Wiener filtering on twice the grids, with the signal's power read from a threshold's result.
   */
  void wiener(Planes noisy, BlockNoise noise, Planes result, Workspace work) {
    filter(Rule.WIENER, noisy, noise, result, work);
  }

  /** Gives each channel of each tile of {@code noisy} to a filter, and writes what that returns. */
  static void run(Planes noisy, Planes result, Job job, Function<Sheet, float[][]> filter) {
    List<Tile> tiles = Tile.covering(noisy.shape());
    int channels = noisy.shape().channels();
    job.parallel(
        tiles.size() * channels,
        i -> {
          try (Buffers buffers = new Buffers()) {
            // Brightness takes longest, so it goes first and the threads end together.
            Sheet sheet = new Sheet(noisy, tiles.get(i % tiles.size()), i / tiles.size(), buffers);
            sheet.write(filter.apply(sheet), result);
          }
        });
  }

  private void filter(Rule rule, Planes noisy, BlockNoise noise, Planes result, Workspace work) {
    if (work.hasDevice()) {
      Mosaic mosaic = new Mosaic(noisy);
      work.store(mosaic.averaged(shrunk(rule, mosaic, noise)), result);
    } else {
      run(noisy, result, work.job(), sheet -> shrunk(rule, sheet, noise));
    }
  }

  private <R> R shrunk(Rule rule, Blocks<R> blocks, BlockNoise noise) {
    R first =
        blocks.threshold(noise.times(deviations * deviations), rule != Rule.THRESHOLD_ALL, grids);
    return rule == Rule.WIENER ? blocks.wiener(first, noise, grids.doubled()) : first;
  }
}
