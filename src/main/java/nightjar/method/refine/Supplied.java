package nightjar.method.refine;

import java.util.Arrays;
import java.util.List;
import nightjar.compute.Job;
import nightjar.compute.Refusal;
import nightjar.filter.Grey;
import nightjar.image.Group;
import nightjar.image.Hyperstack;
import nightjar.image.Layout;
import nightjar.image.Levels;
import nightjar.image.Reading;
import nightjar.image.Series;
import nightjar.image.Shape;
import nightjar.method.Context;
import nightjar.method.Method;

/**
 * Another program's result, standing where a method would.
 *
 * @param levels those of each channel that is not alpha
 */
public record Supplied(Hyperstack image, List<Levels> levels) implements Method {
  /** Data that reaches this share of its type's range is taken to be meant on that scale. */
  private static final double FILLS_RANGE = 0.25;

  private static final double UNIT_LIMIT = 1.5;

  /** Refuses an image that does not match the original in size, planes and channels. */
  public static Supplied matching(Hyperstack original, Hyperstack enhanced, Job job) {
    boolean exchanged =
        enhanced.frames() != original.frames()
            && Math.min(original.frames(), original.slices()) == 1;
    Hyperstack image =
        exchanged ? enhanced.withAxes(enhanced.axes().withDepthAndTimeExchanged()) : enhanced;
    int channels = Layout.litChannels(original).size();
    int offered = Layout.litChannels(image).size();
    boolean alike = Arrays.equals(extent(original), extent(image));
    if (!alike || (offered != channels && !(channels == 1 && offered == 3))) {
      throw new Refusal(
          String.format(
              "The enhanced image is %s but the original is %s. Give an enhancement of this very image, not cropped or resized.",
              describe(enhanced), describe(original)));
    }
    Reading separate =
        new Reading(Reading.Channels.SEPARATE, Reading.Axis.AUTO, List.of(), List.of());
    Layout layout = Layout.of(image, separate, job);
    return new Supplied(
        image, layout.groups().stream().map(group -> scale(layout, group)).toList());
  }

  /** The type's range, unless the data is clearly on another scale, as 12 bits in 16 are. */
  private static Levels scale(Layout layout, Group group) {
    Levels own = group.levels().get(0);
    Levels range = layout.stack().type().range();
    double top = (Math.max(own.black(), own.white()) - range.black()) / range.span();
    boolean fills = layout.stack().type().integer() ? top >= FILLS_RANGE : top < UNIT_LIMIT;
    return fills ? layout.filling(group).levels().get(0) : own;
  }

  @Override
  public Series apply(Series input, Context context) {
    Hyperstack original = context.layout().stack();
    Hyperstack stack =
        original.frames() == image.frames()
            ? image
            : image.withAxes(image.axes().withDepthAndTimeExchanged());
    List<Integer> theirs = Layout.litChannels(stack);
    List<Integer> ours = Layout.litChannels(original);
    if (theirs.size() != ours.size()) {
      // Networks give a grey picture back as RGB.
      Series colour = new Group(theirs, levels).series(stack, context.slice(), true);
      return Series.of(
          input.length(), input.shape(), (t, work) -> Grey.luma(colour.frame(t, work)));
    }
    List<Integer> places = context.group().channels().stream().map(ours::indexOf).toList();
    Group group =
        new Group(
            places.stream().map(theirs::get).toList(), places.stream().map(levels::get).toList());
    return group.series(stack, context.slice(), true);
  }

  @Override
  public Method subsampled(int step) {
    return new Supplied(image.subsampled(step), levels);
  }

  @Override
  public long workingBytes(Shape shape) {
    return 0;
  }

  @Override
  public String description() {
    return "taking another enhancer's result";
  }

  private static int[] extent(Hyperstack stack) {
    return new int[] {stack.width(), stack.height(), stack.slices(), stack.frames()};
  }

  private static String describe(Hyperstack stack) {
    return String.format(
        "%s x %s with %s channel(s) and %s plane(s) of each",
        stack.width(),
        stack.height(),
        Layout.litChannels(stack).size(),
        stack.slices() * stack.frames());
  }
}
