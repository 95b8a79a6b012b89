package nightjar.method.denoise;

import nightjar.filter.Gauss5;
import nightjar.image.Frame;
import nightjar.image.Planes;
import nightjar.image.Workspace;

/**
 * Denoises one frame in opponent colours: a threshold gives a first estimate, and that steers a
 * Wiener filter. Blocks of 8×8 cannot see blotches, so the frame is also denoised at half and at
 * quarter size, and each scale takes its lowest frequencies from the one above it.
 *
 * @param matching whether the Wiener filter works on groups of alike blocks
 */
record SpatialFilter(int thresholdGrids, int wienerGrids, boolean matching) {
  private static final int COARSEST = (int) Tune.f("scales", 3);
  private static final int LEAST_SIDE = 16;

  Frame apply(Planes noisy, BlockNoise noise, Workspace work) {
    int side = Math.min(noisy.shape().width(), noisy.shape().height());
    float deviations = Tune.f("thr", 2.7);
    Planes pilot = new SlidingDct(thresholdGrids).threshold(noisy, noise, deviations, work);
    if (noise.scale() == COARSEST || side < 2 * LEAST_SIDE) {
      return wiener(noisy, pilot, noise, work);
    }
    Planes coarse = work.store(apply(Scales.halve(noisy, work), noise.halved(work), work));
    if (Tune.f("ap", 0) > 0 && noise.scale() == 0) { BlockSample b = new BlockSample(pilot, pilot); double p = 0; for (int i = 0; i < b.count(); i++) p += b.power(i, 0, 0) / b.count(); double v = 0; Planes c = noise.cells(); for (int y = 0; y < c.shape().height(); y++) for (int x = 0; x < c.shape().width(); x++) v += c.at(y)[0][x] / c.shape().pixels(); v *= noise.shape().share(0, 0); pilot = work.store(new Gauss5(pilot, 0.2 + Tune.f("ap", 0) / (1 + p / v / Tune.f("ah", 0.05)))); }
    if (Tune.f("it", 0) > 0) pilot = new SlidingDct(8).wiener(noisy, pilot, noise.times(Tune.f("it", 0)), work);
    if (Tune.f("pb", 0) > 0 && noise.scale() <= Tune.f("pbs", 0)) pilot = work.store(new Gauss5(pilot, Tune.f("pb", 0)));
    if (Tune.f("pc", 0) > 0) pilot = work.store(corrected(pilot, coarse, work));
    return corrected(wiener(noisy, pilot, noise, work), coarse, work);
  }

  private Planes wiener(Planes noisy, Planes pilot, BlockNoise noise, Workspace work) {
    if (Tune.f("ens", 0) > 0 && noise.scale() <= Tune.f("ms", 0)) return work.store(Frames.mix(GroupWiener.filter(noisy, pilot, noise.times(Tune.f("gmu", 1)), work), 1 - Tune.f("ens", 0), new SlidingDct(8).wiener(noisy, pilot, noise, work), Tune.f("ens", 0)));
    if (wienerGrids == 0) return pilot;
    return matching && noise.scale() <= Tune.f("ms", 0)
        ? GroupWiener.filter(noisy, pilot, noise.times(Tune.f("gmu", 1)), work)
        : new SlidingDct(wienerGrids).wiener(noisy, pilot, noise.times(Tune.f("mu", 1)), work);
  }

  /** Only the lower half of the coarse scale's frequencies is taken: its upper half rings. */
  private static Frame corrected(Planes fine, Planes coarse, Workspace work) {
    Frame missing = Frames.mix(coarse, 1, Scales.halved(fine, fine.shape().channels()), -1);
    return Scales.plusDoubled(fine, work.store(new Gauss5(missing, Tune.f("lp", 1))));
  }
}
