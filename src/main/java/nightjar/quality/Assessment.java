package nightjar.quality;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import nightjar.compute.Job;
import nightjar.image.Frame;
import nightjar.image.Group;
import nightjar.image.Hyperstack;
import nightjar.image.Layout;
import nightjar.image.Levels;
import nightjar.image.Planes;
import nightjar.image.Series;
import nightjar.image.Shape;
import nightjar.image.Workspace;

/**
 * The walk over an image that takes every measure of every frame. Brightness, noise and flicker are
 * in the image's own units, so that they can be compared between images whose levels differ.
 */
public record Assessment(Layout layout, Optional<Reference> reference, NiqeModel model) {
  /** Grey, its cropped copy, and two planes each for NIQE's two scales and for PIQE. */
  private static final int GREY_PLANES = 7;

  /** The rows, counted as floats, that the windows of three channels' SSIM keep on one thread. */
  private static final int ROWS_PER_THREAD = 450;

  private static final List<Measure> WITH_REFERENCE =
      List.of(Measure.PSNR, Measure.SSIM, Measure.RGBSSIM, Measure.PEAK);

  /** The memory that measuring takes besides the images. */
  public static long workingBytes(Shape frame, int threads) {
    return frame.withChannels(GREY_PLANES).bytes()
        + new Shape(frame.width(), ROWS_PER_THREAD, Math.min(threads, frame.height())).bytes();
  }

  /** The scores by slice, then channel, then frame. */
  public List<Scores> run(Job job) {
    Hyperstack stack = layout.stack();
    long steps = (long) stack.slices() * layout.groups().size() * stack.frames();
    List<Scores> all = new ArrayList<>();
    job.reach(0, steps);
    for (int z = 0; z < stack.slices(); z++) {
      for (int group = 0; group < layout.groups().size(); group++) {
        for (int t = 0; t < stack.frames(); t++) {
          all.add(at(group, z, t, job));
          job.reach(all.size(), steps);
        }
        List<Scores> series = all.subList(all.size() - stack.frames(), all.size());
        Score flicker = flicker(series);
        series.forEach(scores -> scores.byMeasure().put(Measure.FLICKER, flicker));
      }
    }
    return all;
  }

  /** Every measure of one frame but flicker. */
  public Scores at(int group, int slice, int t, Job job) {
    Group channels = layout.groups().get(group);
    Map<Measure, Score> scores = new EnumMap<>(Measure.class);
    try (Workspace work = new Workspace(job)) {
      Frame clamped = frame(layout, group, slice, t, true, work);
      Planes grey = work.store(GreyLevels.of(clamped, true));
      scores.put(Measure.NIQE, Niqe.ofGrey(grey, model, job));
      scores.put(Measure.PIQE, Piqe.ofGrey(grey, job));
      Frame frame = frame(layout, group, slice, t, false, work);
      scores.put(Measure.NOISE, Graininess.of(frame, channels.levels(), work));
      putTones(Tones.of(frame, work), channels, scores);
      if (reference.isPresent()) {
        reference.get().measure(group, slice, t, scores, work);
      } else {
        WITH_REFERENCE.forEach(measure -> scores.put(measure, Score.undefined("no reference")));
      }
    }
    return new Scores(channels.channels().get(0), slice, t, scores);
  }

  /** An image that has one slice, or one frame, has it at every place. */
  static Frame frame(Layout layout, int group, int slice, int t, boolean clamped, Workspace work) {
    Hyperstack stack = layout.stack();
    Series series =
        layout.groups().get(group).series(stack, stack.slices() == 1 ? 0 : slice, clamped);
    return series.frame(series.length() == 1 ? 0 : t, work);
  }

  private void putTones(Tones tones, Group group, Map<Measure, Score> scores) {
    List<Levels> stated = new Layout(layout.stack(), List.of(group)).statedLevels();
    double black = stated.stream().mapToDouble(Levels::black).average().orElseThrow();
    double white = stated.stream().mapToDouble(Levels::white).average().orElseThrow();
    scores.put(Measure.BLACK, Score.of(black));
    scores.put(Measure.WHITE, Score.of(white));
    scores.put(Measure.BRIGHTNESS, Score.of(black + tones.brightness() * (white - black)));
    scores.put(
        Measure.COLORFULNESS,
        stated.size() == 1 ? Score.undefined("not in colour") : Score.of(tones.colourfulness()));
    scores.put(Measure.CLIPPED, Score.of(tones.black() + tones.saturated()));
    scores.put(Measure.SATURATED, Score.of(tones.saturated()));
  }

  /** How far brightness lies from the mean of its two neighbours', so that a steady fade is 0. */
  private static Score flicker(List<Scores> series) {
    double[] means =
        series.stream().mapToDouble(one -> one.get(Measure.BRIGHTNESS).value()).toArray();
    OptionalDouble flicker =
        IntStream.range(1, means.length - 1)
            .mapToDouble(t -> Math.abs(means[t] - (means[t - 1] + means[t + 1]) / 2))
            .average();
    return flicker.isPresent()
        ? Score.of(flicker.getAsDouble())
        : Score.undefined("fewer than three frames");
  }
}
