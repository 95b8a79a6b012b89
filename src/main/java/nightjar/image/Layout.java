package nightjar.image;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import nightjar.compute.Job;
import nightjar.compute.Numbers;
import nightjar.compute.Refusal;

/**
 * An image split into series: one for each slice of each group of channels. This is the one place
 * that decides what is colour, what is time, and where black and white lie.
 */
public record Layout(Hyperstack stack, List<Group> groups) {
  /** Floating-point colour that stays below this is taken to be meant as 0 to 1. */
  private static final double UNIT_COLOUR_LIMIT = 1.5;

  public Layout {
    groups = List.copyOf(groups);
  }

  /** Lays an image out. Finding levels from the data reads the whole image once. */
  public static Layout of(Hyperstack image, Reading reading, Job job) {
    Hyperstack stack = oriented(image, reading.axis());
    List<Integer> lit = litChannels(stack);
    int size = frameShape(stack, reading).channels();
    List<Group> groups = new ArrayList<>();
    for (int first = 0; first < lit.size(); first += size) {
      List<Integer> channels = lit.subList(first, first + size);
      boolean given = !reading.black().isEmpty() && !reading.white().isEmpty();
      Levels found = given ? stack.type().range() : automatic(stack, channels, job);
      List<Levels> levels = new ArrayList<>();
      for (int i = first; i < first + size; i++) {
        double zero = stack.traits().zero();
        double black = pick("black", reading.black(), i, lit.size(), found.black() - zero);
        double white = pick("white", reading.white(), i, lit.size(), found.white() - zero);
        requireOrder(black, white, i);
        levels.add(facing(stack, lit.get(i), new Levels(black + zero, white + zero)));
      }
      groups.add(new Group(channels, levels));
    }
    return new Layout(stack, groups);
  }

  /** The image with its third axis as the user names it. One with both Z and T stays as it is. */
  public static Hyperstack oriented(Hyperstack stack, Reading.Axis axis) {
    boolean exchange =
        axis == Reading.Axis.TIME
            ? stack.frames() == 1
            : axis == Reading.Axis.DEPTH && stack.slices() == 1;
    return exchange ? stack.withAxes(stack.axes().withDepthAndTimeExchanged()) : stack;
  }

  /** The same channels at the full range of their type, which is what results fill. */
  public Group filling(Group group) {
    return filling(group, stack.type());
  }

  /** The same for a result of another type. */
  public Group filling(Group group, SampleType type) {
    Levels range = type.range();
    return new Group(
        group.channels(), group.channels().stream().map(c -> facing(stack, c, range)).toList());
  }

  /** The shape of the frames that a method will be given, found without reading any. */
  public static Shape frameShape(Hyperstack stack, Reading reading) {
    boolean colour = isColour(stack, reading.channels(), litChannels(stack).size());
    return new Shape(stack.width(), stack.height(), colour ? 3 : 1);
  }

  /** Each lit channel's levels as users state them: not inverted, and counted from their zero. */
  public List<Levels> statedLevels() {
    double zero = stack.traits().zero();
    return groups.stream()
        .flatMap(group -> group.levels().stream())
        .map(levels -> levels.span() < 0 ? levels.inverted() : levels)
        .map(levels -> new Levels(levels.black() - zero, levels.white() - zero))
        .toList();
  }

  /** The channels that are not alpha. */
  public static List<Integer> litChannels(Hyperstack stack) {
    return IntStream.range(0, stack.channels()).filter(c -> !stack.isAlpha(c)).boxed().toList();
  }

  private static boolean isColour(Hyperstack stack, Reading.Channels wanted, int lit) {
    boolean possible = lit == 3 || stack.type().packed();
    if (wanted == Reading.Channels.COLOR && !possible && lit != 1) {
      throw new Refusal(
          "channels=color needs red, green and blue, but the image has "
              + lit
              + " channels. Use channels=separate.");
    }
    return possible
        && (wanted == Reading.Channels.COLOR
            || (wanted == Reading.Channels.AUTO && stack.traits().photograph()));
  }

  private static Levels automatic(Hyperstack stack, List<Integer> channels, Job job) {
    SampleType type = stack.type();
    boolean photograph = channels.size() == 3 || stack.traits().photograph();
    if (type.integer() && type.bits() <= (photograph ? Short.SIZE : Byte.SIZE)) {
      return type.range();
    }
    DataRange range = new DataRange();
    for (int t = 0; t < stack.frames(); t++) {
      for (int z = 0; z < stack.slices(); z++) {
        for (int c : channels) {
          range.include(stack.plane(c, z, t), stack.width(), stack.height(), job);
        }
      }
    }
    Levels own = range.levels(type.range());
    return photograph && own.white() < UNIT_COLOUR_LIMIT ? Levels.UNIT : own;
  }

  private static double pick(String key, List<Double> given, int i, int count, double found) {
    if (given.size() > 1 && given.size() != count) {
      throw new Refusal(
          String.format(
              "%s has %s values but the image has %s channel(s). Give one value, or one for each.",
              key, given.size(), count));
    }
    return given.isEmpty() ? found : given.get(given.size() == 1 ? 0 : i);
  }

  private static void requireOrder(double black, double white, int channel) {
    if (!(white > black)) {
      throw new Refusal(
          String.format(
              "In channel %s white (%s) is not above black (%s). Lower black or raise white.",
              channel + 1, Numbers.text(white), Numbers.text(black)));
    }
  }

  private static Levels facing(Hyperstack stack, int channel, Levels levels) {
    return stack.traits().inverted().contains(channel) ? levels.inverted() : levels;
  }
}
