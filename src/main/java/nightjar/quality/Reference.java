package nightjar.quality;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import nightjar.compute.Job;
import nightjar.compute.Refusal;
import nightjar.filter.Grey;
import nightjar.image.Frame;
import nightjar.image.Group;
import nightjar.image.Hyperstack;
import nightjar.image.Layout;
import nightjar.image.Levels;
import nightjar.image.Reading;
import nightjar.image.SampleType;
import nightjar.image.Workspace;

/**
 * A reference image, paired with the image that is measured against it. Both are read between one
 * pair of levels: were each stretched to its own range, a change of gain would go unseen.
 *
 * @param image the measured image, at the levels of the comparison
 * @param truth the reference, likewise
 * @param remark how the two were brought together, if a reader could be surprised
 */
public record Reference(Layout image, Layout truth, String remark) {
  /** Floating-point data that stays within this is taken to be meant as 0 to 1. */
  private static final double UNIT_LIMIT = 1.5;

  /**
   * Pairs two images in their own units. If those are alike, the reference's levels serve both.
   * Otherwise each fills its type's range, and stated levels are those of the one with more bits.
   */
  public static Reference of(Layout image, Hyperstack reference, Reading reading, Job job) {
    Layout own = ownLevels(image, reference, reading, job).truth();
    SampleType ours = image.stack().type();
    SampleType theirs = own.stack().type();
    if (inSameUnits(image, own)) {
      return new Reference(atLevelsOf(own, image), own, "");
    }
    boolean stated = !reading.black().isEmpty() || !reading.white().isEmpty();
    boolean deeper = ours.bits() > theirs.bits();
    return new Reference(
        stated && deeper ? image : filling(image),
        stated && !deeper ? own : filling(own),
        "the two images differ in type, so each was scaled to a peak of its own");
  }

  /** Pairs two images, each between its own levels. Throws {@link Refusal} unless they match. */
  public static Reference ownLevels(Layout image, Hyperstack reference, Reading reading, Job job) {
    Hyperstack ours = image.stack();
    Reading.Axis axis = ours.frames() > 1 ? Reading.Axis.TIME : Reading.Axis.DEPTH;
    Layout truth =
        Layout.of(
            reference,
            new Reading(reading.channels(), axis, reading.black(), reading.white()),
            job);
    Hyperstack theirs = truth.stack();
    if (ours.width() != theirs.width()
        || ours.height() != theirs.height()
        || image.groups().size() != truth.groups().size()
        || (theirs.slices() > 1 && theirs.slices() != ours.slices())
        || (theirs.frames() > 1 && theirs.frames() != ours.frames())) {
      throw new Refusal(
          String.format(
              "The image is %s but the reference is %s. Give a reference of the same size and channels.",
              size(image), size(truth)));
    }
    return new Reference(image, truth, "");
  }

  /** Puts down the measures of frame {@code t} that need a reference. */
  void measure(int group, int slice, int t, Map<Measure, Score> scores, Workspace work) {
    Frame ours = Assessment.frame(image, group, slice, t, false, work);
    Frame theirs = Assessment.frame(truth, group, slice, t, false, work);
    boolean rounded =
        ours.shape().channels() + theirs.shape().channels() > 2 && isBytes(image) && isBytes(truth);
    String how = remark;
    if (ours.shape().channels() != theirs.shape().channels()) {
      ours = Grey.luma(ours);
      theirs = Grey.luma(theirs);
      how = (how.isEmpty() ? "" : how + "; ") + "only one image is in colour, so grey was compared";
    }
    Score ssim = Fidelity.greySsim(ours, theirs, rounded, work);
    scores.put(Measure.PSNR, new Score(Fidelity.psnr(ours, theirs, work).value(), how));
    scores.put(Measure.SSIM, ssim);
    scores.put(
        Measure.RGBSSIM,
        ours.shape().channels() == 1 ? ssim : Fidelity.channelSsim(ours, theirs, work));
    scores.put(Measure.PEAK, Score.of(Math.abs(truth.groups().get(group).levels().get(0).span())));
  }

  private static boolean isBytes(Layout layout) {
    return layout.stack().type().bits() == Byte.SIZE;
  }

  /** ImageJ keeps the values when it converts to 32 bits, and so do most denoisers. */
  private static boolean inSameUnits(Layout first, Layout second) {
    SampleType a = first.stack().type();
    SampleType b = second.stack().type();
    if (a.integer() == b.integer()) {
      return a.range().equals(b.range());
    }
    return (a.integer() ? second : first)
        .statedLevels().stream().anyMatch(levels -> levels.white() > UNIT_LIMIT);
  }

  /** Inverted channels stay inverted, so that the two are compared as they look. */
  private static Layout atLevelsOf(Layout source, Layout layout) {
    double shift = layout.stack().traits().zero() - source.stack().traits().zero();
    List<Group> groups = new ArrayList<>();
    for (Group group : layout.groups()) {
      List<Levels> given = source.groups().get(groups.size()).levels();
      List<Levels> levels = new ArrayList<>();
      for (Levels own : group.levels()) {
        Levels taken = given.get(Math.min(levels.size(), given.size() - 1));
        Levels moved = new Levels(taken.black() + shift, taken.white() + shift);
        levels.add(own.span() * moved.span() < 0 ? moved.inverted() : moved);
      }
      groups.add(new Group(group.channels(), levels));
    }
    return new Layout(layout.stack(), groups);
  }

  private static Layout filling(Layout layout) {
    return new Layout(layout.stack(), layout.groups().stream().map(layout::filling).toList());
  }

  private static String size(Layout layout) {
    Hyperstack stack = layout.stack();
    boolean colour = layout.groups().get(0).channels().size() > 1;
    return String.format(
        "%s x %s (%s, %s slice(s), %s frame(s))",
        stack.width(),
        stack.height(),
        colour ? "colour" : layout.groups().size() + " channel(s)",
        stack.slices(),
        stack.frames());
  }
}
