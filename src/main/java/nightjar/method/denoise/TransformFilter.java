package nightjar.method.denoise;

import java.util.List;
import nightjar.compute.Rows;
import nightjar.image.Frame;
import nightjar.image.Planes;
import nightjar.image.Pointwise;
import nightjar.image.Workspace;
import nightjar.method.denoise.Clip.Neighbour;
import nightjar.motion.Motion;

/**
 * Motion-compensated filtering of DCT coefficients. A frame is split into its mean with its aligned
 * neighbours and its departure from that mean. Each part is denoised with the noise that is left in
 * it, and the two are added again, so what only this frame shows is kept if it stands out of the
 * noise.
 *
 * @param quick whether to leave out the block matching where a frame has no neighbours
 */
record TransformFilter(boolean quick) implements Filter {
  /** The departure is almost all noise, so its threshold is high. It is taken at half size. */
  private static final SlidingDct DEPARTURE = new SlidingDct(new Grids(2, 2), 4.6f);

  /** What is wider than 2⁴ cells stays as in the frame itself, so a real flicker or fade does. */
  private static final int BRIGHTNESS_HALVINGS = 4;

  @Override
  public NoiseModel estimate(Clip clip, int t, Workspace work) {
    Planes frame = clip.at(t, work.job());
    int other = clip.beside(t, work.job());
    return other == t
        ? NoiseEstimator.of(frame, work)
        : NoiseEstimator.of(frame, clip.at(other, work.job()), work);
  }

  @Override
  public Frame apply(Clip clip, int t, NoiseModel noise, Workspace work) {
    Planes frame = clip.held(t, work);
    List<Neighbour> neighbours =
        clip.independent(t, noise.fresh() > 0 ? Motion.REACH : 0, work.job());
    Planes cells = work.store(noise.cells(frame));
    Spectrum spectrum = noise.spectrum();
    if (neighbours.isEmpty()) {
      SpatialFilter still = quick ? SpatialFilter.QUICK : SpatialFilter.MATCHING;
      return still.apply(frame, BlockNoise.of(cells, spectrum, work), work);
    }
    Planes mean = work.planes(frame.shape());
    Planes left = work.planes(cells.shape());
    try (Workspace own = work.another()) {
      TemporalMean merged = new TemporalMean(frame, cells, spectrum, own);
      neighbours.forEach(merged::add);
      own.store(merged.mean(), mean);
      own.store(left(cells, Scales.halved(own.store(merged.share())), (float) noise.fresh()), left);
    }
    Frame steady = SpatialFilter.AVERAGED.apply(mean, BlockNoise.of(left, spectrum, work), work);
    BlockNoise rest = BlockNoise.of(work.store(Frames.mix(cells, 1, left, -1)), spectrum, work);
    return Scales.plusDoubled(steady, departure(frame, mean, rest.halved(work), work));
  }

  /** What the frame has that the mean lacks, at half size and without its noise. */
  private static Planes departure(Planes frame, Planes mean, BlockNoise noise, Workspace work) {
    Planes noisy = work.store(Frames.mix(Scales.halved(frame), 1, Scales.halved(mean), -1));
    Planes clear = work.planes(noisy.shape());
    DEPARTURE.thresholdAll(noisy, noise, clear, work);
    Planes removed = work.store(Frames.mix(noisy, 1, clear, -1));
    return work.store(Scales.plusBlurred(clear, removed, BRIGHTNESS_HALVINGS, work));
  }

  /** The variance in the mean, where averaging leaves a {@code share} of the fresh noise. */
  private static Frame left(Frame variance, Frame share, float fresh) {
    return new Pointwise(
            1,
            (in, out, n) -> {
              Rows.affine(in[1][0], fresh, 1 - fresh, out[0], n);
              Rows.multiply(in[0][0], out[0], out[0], n);
            },
            variance,
            share)
        .orKernel("noise_left", fresh);
  }

  @Override
  public boolean accelerated() {
    return true;
  }

  @Override
  public String description() {
    return "shrinkage of block DCT coefficients at several scales, on the mean of each frame and"
        + " up to three motion-compensated frames on either side where there were any";
  }
}
