package nightjar.method.hdr;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import nightjar.compute.Job;
import nightjar.compute.Memory;
import nightjar.image.Frame;
import nightjar.image.Recent;
import nightjar.image.Series;
import nightjar.image.Shape;
import nightjar.image.Workspace;
import nightjar.motion.Flow;
import nightjar.motion.Motion;
import nightjar.motion.Nearby;

/** A series whose exposure goes through a cycle: its camera, and each frame's radiance. */
final class Bracket {
  /** The camera is judged on the steps between the first frames: a whole cycle, however long. */
  private static final int STEPS_JUDGED = Cycle.LONGEST;

  private static final double STOP = StrictMath.log(2);

  /** Cameras' gammas lie within about this share of the nominal one. */
  private static final double MOST_ROUNDING = 0.15;

  private final Series input;
  private final Hdr.Camera stated;
  private final double nominalGamma;
  private final Cycle cycle;
  private final List<Sensor> sensors;
  private Recent frames;
  private Nearby<Link> links;

  /** Reads the first frames of the series for whatever was not stated. */
  Bracket(Series input, Hdr.Camera stated, double nominalGamma, Job job) {
    this.input = input;
    this.stated = stated;
    this.nominalGamma = stated.gamma().orElse(nominalGamma);
    frames = new Recent(input, 2);
    links = new Nearby<>(1);
    boolean known = !stated.exposures().isEmpty() && stated.gamma().isPresent();
    List<List<List<Match>>> matches = new ArrayList<>();
    double[] steps = new double[known ? 0 : Math.min(STEPS_JUDGED, input.length() - 1)];
    for (int t = 0; t < steps.length; t++) {
      matches.add(link(t, job).matches());
      steps[t] = step(t, job);
    }
    cycle =
        stated.exposures().isEmpty()
            ? inWholeStops(Cycle.found(steps, steps.length == input.length() - 1), matches, steps)
            : Cycle.of(stated.exposures());
    sensors =
        IntStream.range(0, input.shape().channels())
            .mapToObj(
                c -> Sensor.of(response(matches.stream().map(all -> all.get(c)).toList(), steps)))
            .toList();
    if (cycle.period() == 1 && input.length() > 1) {
      job.notice(
          "The exposure does not seem to alternate. If it does, set exposures to its times.");
    }
    int window = window(cycle.period());
    if (input.length() > 1) {
      Memory.require(bytes(input.shape(), Math.min(window, input.length())));
    }
    frames = new Recent(input, window);
    links = new Nearby<>(window);
  }

  /** The frames that are merged: every exposure, and as many frames after as before. */
  static int window(int period) {
    return Math.max(1, period / 2) * 2 + 1;
  }

  /** The most memory that merging a window of so many frames holds. */
  static long bytes(Shape shape, int window) {
    // Linking two frames takes four planes, a warped frame and a motion of its own.
    return (window + 1L) * shape.bytes() + shape.withChannels(4).bytes() + Motion.bytes(shape);
  }

  Cycle cycle() {
    return cycle;
  }

  List<Sensor> sensors() {
    return sensors;
  }

  /** Frame {@code t}'s place in the cycle. */
  int phase(int t, Job job) {
    return cycle.phase(t, step(t - 1, job), step(t, job));
  }

  /** The logarithm of frame {@code t}'s radiance, as the shortest exposure would see it. */
  Frame logRadiance(int t, Workspace work) {
    Job job = work.job();
    int phase = phase(t, job);
    Frame own = input.length() == 1 ? input.frame(t, work) : frames.at(t, job);
    List<Merge.View> views = new ArrayList<>(List.of(new Merge.View(own, own, cycle.level(phase))));
    int reach = window(cycle.period()) / 2;
    int before = reach(t, -1, reach, job);
    int after = reach(t, 1, reach, job);
    // At the end of a shot the window moves inwards, so that it still holds every exposure.
    after = reach(t, 1, Math.max(after, cycle.period() - 1 - before), job);
    before = reach(t, -1, Math.max(before, cycle.period() - 1 - after), job);
    for (int direction : new int[] {-1, 1}) {
      Flow flow = null;
      for (int k = 1; k <= (direction < 0 ? before : after); k++) {
        int u = t + direction * k;
        Flow next = direction < 0 ? link(u, job).backward() : link(u - 1, job).forward();
        flow = flow == null ? next : flow.then(next);
        views.add(
            new Merge.View(flow.warp(frames.at(u, job)), flow.trust(), cycle.level(phase + u - t)));
      }
    }
    return Merge.of(views, sensors, cycle.longest());
  }

  /** How many frames of {@code t}'s shot lie in a direction, counting up to {@code most}. */
  private int reach(int t, int direction, int most, Job job) {
    int count = 0;
    while (count < most && isJoined(direction < 0 ? t - count - 1 : t + count, job)) {
      count++;
    }
    return count;
  }

  private boolean isJoined(int t, Job job) {
    return t >= 0 && t < input.length() - 1 && link(t, job).joined();
  }

  private double step(int t, Job job) {
    return isJoined(t, job) ? nominalGamma * link(t, job).step() : Double.NaN;
  }

  private Link link(int t, Job job) {
    return links.at(t, () -> Link.between(frames.at(t, job), frames.at(t + 1, job), job));
  }

  /**
   * Pictures fix the ratios only up to a power. Where a camera's tones do not follow one gamma,
   * they leave that power open within a range; a whole number of stops in that range is then
   * believed, since that is how cameras bracket. The smallest step decides, being the least in
   * doubt.
   */
  private Cycle inWholeStops(Cycle found, List<List<List<Match>>> matches, double[] steps) {
    if (stated.gamma().isPresent() || nominalGamma == 1) {
      return found;
    }
    double smallest = Double.MAX_VALUE;
    double power = 1;
    for (int t = 0; t < steps.length; t++) {
      int phase = found.phase(t, t > 0 ? steps[t - 1] : Double.NaN, steps[t]);
      double step = found.level(phase + 1) - found.level(phase);
      double whole = STOP * Math.rint(step / STOP);
      if (found.explains(steps[t], phase) && Math.abs(step) < smallest) {
        List<Match> green = matches.get(t).get(matches.get(t).size() / 2);
        boolean near = Math.abs(whole / step - 1) < MOST_ROUNDING;
        smallest = Math.abs(step);
        power = near && Match.allow(green, whole / nominalGamma) ? whole / step : 1;
      }
    }
    return found.raised(power);
  }

  private Response response(List<List<Match>> matches, double[] steps) {
    List<Response.Evidence> evidence = new ArrayList<>();
    for (int t = 0; t < steps.length && stated.gamma().isEmpty(); t++) {
      int phase = cycle.phase(t, t > 0 ? steps[t - 1] : Double.NaN, steps[t]);
      double step = cycle.level(phase + 1) - cycle.level(phase);
      if (cycle.explains(steps[t], phase) && !matches.get(t).isEmpty()) {
        evidence.add(new Response.Evidence(matches.get(t), step));
      }
    }
    return Response.fitted(evidence, nominalGamma);
  }
}
