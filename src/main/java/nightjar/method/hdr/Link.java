package nightjar.method.hdr;

import java.util.List;
import java.util.stream.IntStream;
import nightjar.compute.Job;
import nightjar.filter.Grey;
import nightjar.image.Frame;
import nightjar.image.Planes;
import nightjar.image.Pointwise;
import nightjar.image.Series;
import nightjar.image.Workspace;
import nightjar.motion.Flow;
import nightjar.motion.Interpolation;
import nightjar.motion.Motion;

/**
 * How two consecutive frames of any exposures belong together.
 *
 * @param joined false across a cut, where the flows are not trusted anywhere
 * @param matches for each channel, what the same light gives in the two frames; none across a cut
 */
record Link(boolean joined, Flow forward, Flow backward, List<List<Match>> matches) {
  private static final float TRUSTED = 0.5f;

  /** Flow is found once the darker frame has been given the tones of the brighter. */
  static Link between(Planes earlier, Planes later, Job job) {
    try (Workspace work = new Workspace(job)) {
      Planes[] greys = {work.store(Grey.luma(earlier)), work.store(Grey.luma(later))};
      Frame[] alike = matched(greys, work);
      Motion motion = new Motion(Series.of(2, greys[0].shape(), (t, unused) -> alike[t]));
      boolean joined = !motion.cuts().before(1, job);
      Flow forward = motion.flow(0, 1, job);
      Planes warped = work.store(forward.warp(later, Interpolation.NEAREST));
      Planes trust = work.store(forward.trust());
      Quantiles.Region shared = (x, y) -> trust.at(y)[0][x] > TRUSTED;
      Quantiles[] tones = new Quantiles[2 * earlier.shape().channels()];
      job.parallel(
          tones.length, k -> tones[k] = Quantiles.of(k % 2 == 0 ? earlier : warped, k / 2, shared));
      List<List<Match>> matches =
          IntStream.range(0, tones.length / 2)
              .mapToObj(c -> tones[2 * c].matches(tones[2 * c + 1]))
              .toList();
      return new Link(joined, forward, motion.flow(1, 0, job), matches);
    }
  }

  /** See {@link Match#step}; of green, which has the least noise. */
  double step() {
    return Match.step(matches.get(matches.size() / 2));
  }

  private static Frame[] matched(Planes[] greys, Workspace work) {
    Quantiles[] tones = new Quantiles[2];
    work.job().parallel(2, k -> tones[k] = Quantiles.of(greys[k], 0));
    int dark = tones[0].between(0, 1) < tones[1].between(0, 1) ? 0 : 1;
    Table curve = tones[dark].onto(tones[1 - dark]);
    Frame[] alike = {greys[0], greys[1]};
    alike[dark] =
        work.store(
            new Pointwise(1, (in, out, n) -> curve.apply(in[0][0], 0, out[0], n), greys[dark]));
    return alike;
  }
}
