package nightjar.method.denoise;

import java.util.List;
import java.util.function.Function;
import nightjar.compute.Buffers;
import nightjar.compute.Job;
import nightjar.image.Planes;

/**
 * Shrinks the DCT of every 8×8 block on several shifted grids, and averages the results.
 *
 * @param grids 2, 4 or 8
 * @param colourGrids the same for the colour differences
 * @param deviations the threshold, in standard deviations of the noise
 */
record SlidingDct(int grids, int colourGrids, float deviations) {
  /** Thresholds each coefficient in its context. */
  void threshold(Planes noisy, BlockNoise noise, Planes result, Job job) {
    run(noisy, result, job, sheet -> thresholded(sheet, noise, true));
  }

  /** The same for a frame of differences, whose blocks' means are noise like the rest. */
  void thresholdAll(Planes noisy, BlockNoise noise, Planes result, Job job) {
    run(noisy, result, job, sheet -> thresholded(sheet, noise, false));
  }

  /**
   * Wiener filtering on twice the grids, with the signal's power read from a threshold's result.
   */
  void wiener(Planes noisy, BlockNoise noise, Planes result, Job job) {
    run(
        noisy,
        result,
        job,
        sheet ->
            sheet.wiener(
                thresholded(sheet, noise, true), noise, Math.min(Sheet.GRIDS, 2 * grids(sheet))));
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

  private float[][] thresholded(Sheet sheet, BlockNoise noise, boolean keepMeans) {
    return sheet.threshold(noise.times(deviations * deviations), keepMeans, grids(sheet));
  }

  private int grids(Sheet sheet) {
    return sheet.channel() == 0 ? grids : colourGrids;
  }
}
