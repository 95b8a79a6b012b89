package nightjar.method;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import nightjar.compute.Job;
import nightjar.image.Axes;
import nightjar.image.Frame;
import nightjar.image.Group;
import nightjar.image.Hyperstack;
import nightjar.image.Layout;
import nightjar.image.Series;
import nightjar.image.Shape;
import nightjar.image.Workspace;

/**
 * A method at a strength, and the walk over a hyperstack's series that applies it.
 *
 * @param strength 0 is the input with only its levels applied, and 1 the method's result
 */
public record Enhancement(Method method, double strength, Adapt adapt) {
  /** The rows that a pass keeps in flight on one thread, generously. */
  private static final int ROWS_PER_THREAD = 600;

  /** The memory that a run takes besides its input and its result. */
  public long workingBytes(Shape frame, int frames, int threads) {
    long rows =
        new Shape(frame.width(), ROWS_PER_THREAD, Math.min(threads, frame.height())).bytes();
    return rows + (strength == 0 ? 0 : method.workingBytes(frame, frames));
  }

  /**
   * Fills {@code result}, which has the dimensions of the layout's image, and its type or float.
   */
  public Estimates run(Layout layout, Hyperstack result, Job job) {
    return run(layout, result, false, job);
  }

  /**
   * The same. With {@code wholeFrames} the groups of channels advance together, each with its own
   * working memory, so that a frame is finished before the next is begun.
   */
  public Estimates run(Layout layout, Hyperstack result, boolean wholeFrames, Job job) {
    Hyperstack input = layout.stack();
    // A float result of packed colour may have gained a channel axis.
    String gained = result.axes().letters().substring(input.axes().letters().length());
    Hyperstack output = result.withAxes(new Axes(input.axes().letters() + gained));
    Estimates estimates = new Estimates();
    long steps = (long) input.slices() * layout.groups().size() * input.frames();
    long step = 0;
    job.reach(0, steps);
    List<List<Group>> turns =
        wholeFrames ? List.of(layout.groups()) : layout.groups().stream().map(List::of).toList();
    for (int z = 0; z < input.slices(); z++) {
      for (List<Group> turn : turns) {
        List<Lane> lanes = new ArrayList<>();
        for (Group group : turn) {
          lanes.add(new Lane(new Context(layout, group, z, adapt, estimates)));
        }
        for (int t = 0; t < input.frames(); t++) {
          for (Lane lane : lanes) {
            lane.write(t, output, z, t, job);
            job.reach(++step, steps);
          }
        }
      }
    }
    return estimates;
  }

  /** Fills {@code result}, of one slice and one frame, with what {@link #run} gives there. */
  public void runAt(Layout layout, int slice, int frame, Hyperstack result, Job job) {
    for (Group group : layout.groups()) {
      Context context = new Context(layout, group, slice, adapt, new Estimates());
      new Lane(context).write(frame, result, 0, 0, job);
    }
  }

  /** One series on its way from the input to the result. */
  private final class Lane {
    private final Context context;
    private final Series original;
    private final Series enhanced;

    Lane(Context context) {
      this.context = context;
      Hyperstack input = context.layout().stack();
      original = context.group().series(input, context.slice(), !method.keepsUnits());
      enhanced = strength == 0 ? original : method.apply(original, context);
    }

    void write(int t, Hyperstack output, int toSlice, int toFrame, Job job) {
      Layout layout = context.layout();
      Hyperstack input = layout.stack();
      Group from = context.group();
      Group to = method.keepsUnits() ? from : layout.filling(from, output.type());
      FrameWriter writer = new FrameWriter(input.type(), !method.keepsUnits(), strength);
      for (int i = 0; i < to.channels().size(); i++) {
        int c = to.channels().get(i);
        writer.add(
            input.plane(c, context.slice(), t),
            output.plane(c, toSlice, toFrame),
            to.levels().get(i));
      }
      if (from.equals(layout.groups().get(0))) {
        IntStream.range(0, input.channels())
            .filter(c -> input.isAlpha(c) && c < output.channels())
            .forEach(
                c ->
                    writer.passThrough(
                        input.plane(c, context.slice(), t),
                        output.plane(c, toSlice, toFrame),
                        output.type()));
      }
      try (Workspace work = new Workspace(job)) {
        Frame result = enhanced.frame(t, work);
        writer.write(original.frame(t, work), result, work);
      }
    }
  }
}
