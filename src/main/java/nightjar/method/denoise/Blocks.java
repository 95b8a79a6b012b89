package nightjar.method.denoise;

/**
 * Noisy samples as blocks on shifted grids: a {@link Sheet} on the CPU, a {@link Mosaic} on a
 * device.
 *
 * @param <R> what holds a filter's result
 */
interface Blocks<R> {
  /** Thresholds each coefficient, in its context, at the variance of {@code noise}. */
  R threshold(BlockNoise noise, boolean keepMeans, Grids grids);

  /** Wiener filtering, with the signal's power read from {@code pilot}. */
  R wiener(R pilot, BlockNoise noise, Grids grids);
}
