package nightjar.method.denoise;

import java.util.stream.IntStream;
import nightjar.filter.Gauss5;
import nightjar.image.Frame;
import nightjar.image.Planes;
import nightjar.image.Workspace;

/**
 * Denoises one frame in opponent colours: a threshold gives a first estimate, and that steers a
 * Wiener filter. Blocks of 8×8 cannot see blotches, so the frame is also denoised at a half, a
 * quarter and an eighth of its size, and each scale takes its lowest frequencies from the next.
 */
enum SpatialFilter {
  /** For a mean over time, whose noise is low already and partly smoothed by interpolation. */
  AVERAGED(4, 2, 3.1f),
  QUICK(4, 4, 3.4f),
  /** With the Wiener filter of the two finest scales on groups of alike blocks. */
  MATCHING(8, 8, 3.3f);

  private static final int COARSEST = 3;
  private static final int LEAST_SIDE = 16;

  /** The deviation of the blur on a first estimate: the least does nothing to a 5×5 Gaussian. */
  private static final double LEAST_BLUR = 0.2;

  private static final double MOST_BLUR = 0.7;

  /** The finest octave's power, over its noise, at which the blur is half way between those. */
  private static final double SOFT = 0.05;

  @SuppressWarnings("ImmutableEnumChecker") // It is a record of numbers.
  private final SlidingDct blocks;

  SpatialFilter(int grids, int colourGrids, float deviations) {
    blocks = new SlidingDct(new Grids(grids, colourGrids), deviations);
  }

  /** The denoised frame, which is good until {@code work} is closed. */
  Frame apply(Planes noisy, BlockNoise noise, Workspace work) {
    Planes fine = work.planes(noisy.shape());
    if (this == MATCHING && noise.scale() <= 1) {
      try (Workspace own = work.another()) {
        blocks.threshold(noisy, noise, fine, own);
        double blur = noise.scale() == 0 ? blur(fine, noise) : LEAST_BLUR;
        Planes pilot = own.store(new Gauss5(fine, blur));
        if (own.hasDevice()) {
          own.store(GroupKernels.filtered(noisy, pilot, noise), fine);
        } else {
          GroupWiener.filter(noisy, pilot, noise, fine, own.job());
        }
      }
    } else {
      blocks.wiener(noisy, noise, fine, work);
    }
    int side = Math.min(noisy.shape().width(), noisy.shape().height());
    if (noise.scale() == COARSEST || side < 2 * LEAST_SIDE) {
      return fine;
    }
    Frame coarse = apply(Scales.halve(noisy, work), noise.halved(work), work);
    Frame missing = Frames.mix(coarse, 1, Scales.halved(fine), -1);
    // Only the lower half of the coarse scale's frequencies is taken: its upper half rings.
    return Scales.plusDoubled(fine, work.store(new Gauss5(missing, 1)));
  }

  /**
   * A microscope's optics pass next to nothing in the finest octave. Where the first estimate holds
   * little there, that little is mostly noise that passed the threshold, and is blurred away.
   */
  private static double blur(Planes pilot, BlockNoise noise) {
    BlockSample sample = new BlockSample(pilot, pilot);
    double power =
        IntStream.range(0, sample.count())
            .mapToDouble(block -> sample.power(block, 0, BlockSample.FINE))
            .average()
            .orElse(0);
    double variance = Frames.mean(noise.cells()) * noise.shape().share(0, 0);
    return LEAST_BLUR
        + (MOST_BLUR - LEAST_BLUR) / (1 + power / (SOFT * variance + Shrinkage.LEAST_VARIANCE));
  }
}
