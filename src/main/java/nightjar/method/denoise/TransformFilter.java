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
 * @param quick whether to use fewer grids, and no block matching where a frame has no neighbours
 */
record TransformFilter(boolean quick) implements Filter {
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
    Planes frame = clip.at(t, work.job());
    List<Neighbour> neighbours = clip.neighbours(t, Motion.REACH, work.job());
    Planes cells = work.store(noise.cells(frame));
    Spectrum spectrum = noise.spectrum();
    if (neighbours.isEmpty()) {
      SpatialFilter still = quick ? new SpatialFilter((int) Tune.f("q1", 4), (int) Tune.f("q2", 8), false) : new SpatialFilter(8, 8, true);
      return still.apply(frame, BlockNoise.of(cells, spectrum, work), work);
    }
    TemporalMean merged = new TemporalMean(frame, cells, spectrum, work);
    neighbours.forEach(merged::add);
    Planes mean = work.store(merged.mean());
    Planes share = Scales.halve(work.store(merged.share()), work);
    Planes left = work.store(new Pointwise(1, (in, out, n) -> Rows.multiply(in[0][0], in[1][0], out[0], n), cells, share));
    Frame steady =
        new SpatialFilter((int) Tune.f("v1", 4), (int) Tune.f("v2", 8), Tune.f("vb", 0) > 0).apply(mean, BlockNoise.of(left, spectrum, work).times(Tune.f("vf", 1)), work);
    Planes departure = work.store(Frames.mix(Scales.halved(frame, frame.shape().channels()), 1, Scales.halved(mean, frame.shape().channels()), -1));
    BlockNoise rest = BlockNoise.of(work.store(Frames.mix(cells, 1, left, -1)), spectrum, work).halved(work);
    Planes own = new SlidingDct((int) Tune.f("dg", 4)).thresholdAll(departure, rest, Tune.f("dt", 4), work);
    Frame lost = Frames.mix(departure, 1, own, -1);
    return Scales.plusDoubled(steady, work.store(Scales.plusBlurred(own, work.store(lost), (int) Tune.f("bl", 3), work)));
  }

  @Override
  public String description() {
    return "shrinkage of block DCT coefficients at several scales, after averaging each frame with"
        + " up to three motion-compensated frames on either side where there were any";
  }
}
