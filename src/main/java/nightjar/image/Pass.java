package nightjar.image;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntConsumer;
import nightjar.compute.Buffers;
import nightjar.compute.Job;
import nightjar.compute.Kernels;
import nightjar.compute.Rows;
import nightjar.image.Frame.Input;
import nightjar.image.Stage.RowMaker;

/**
 * Runs a graph of stages from top to bottom, in bands.
 *
 * <p>Each stage runs just far enough ahead of the last reader for all that read it, and keeps just
 * the rows that they still need. Neighbouring bands both make the rows around their border.
 */
final class Pass {
  /** A band repeats the rows around its border, so the least one is this many times their reach. */
  private static final int LEAST_HEIGHT_PER_REACH = 10;

  private static final int LEAST_HEIGHT = 24;

  private final Shape shape;
  private final int runUp;

  /** Every stage after those that it reads. */
  private final List<Slot> slots = new ArrayList<>();

  private final IdentityHashMap<Frame, Slot> slotOf = new IdentityHashMap<>();

  /** A stage's place in the schedule. */
  private static final class Slot {
    private final Stage stage;

    /** How many rows ahead of the last reader the stage runs. */
    private int lead;

    /** The oldest row still read, relative to the last reader's. */
    private int oldest = Integer.MAX_VALUE;

    /** How many rows before the last reader's first the stage begins. */
    private int head;

    Slot(Stage stage) {
      this.stage = stage;
    }
  }

  /** A stage's newest rows in one band. */
  private static final class Ring implements Window {
    private final float[][][] rows;
    private final int height;

    Ring(float[][][] rows, int height) {
      this.rows = rows;
      this.height = height;
    }

    @Override
    public float[][] at(int y) {
      return rows[Rows.mirror(y, height) % rows.length];
    }
  }

  /** A pass whose readers begin {@code runUp} rows before their bands. */
  Pass(Shape shape, int runUp, List<Input> inputs) {
    this.runUp = runUp;
    this.shape = shape;
    inputs.forEach(this::collect);
    schedule(inputs, 0, 0);
    for (int i = slots.size() - 1; i >= 0; i--) {
      schedule(slots.get(i).stage.inputs(), slots.get(i).lead, slots.get(i).head);
    }
  }

  /** Calls each band's reader once for every row of the band. */
  void run(Job job, Function<Band, IntConsumer> reader) {
    Kernels.count(shape.pixels());
    List<Integer> borders = borders(job.threads());
    job.parallel(borders.size() - 1, i -> runBand(borders.get(i), borders.get(i + 1), job, reader));
  }

  /** The same in {@code count} bands of equal height, which must be at least one row. */
  void runSlabs(int count, Job job, BiFunction<Integer, Band, IntConsumer> reader) {
    long height = shape.height();
    job.parallel(
        count,
        i ->
            runBand(
                (int) (height * i / count),
                (int) (height * (i + 1) / count),
                job,
                band -> reader.apply(i, band)));
  }

  /**
   * Bands that shrink towards the bottom, so that the threads end together even if one is held up.
   */
  private List<Integer> borders(int threads) {
    int reach = runUp + slots.stream().mapToInt(slot -> slot.head).max().orElse(0);
    int height = shape.height();
    int least = Math.max(LEAST_HEIGHT, Math.min(LEAST_HEIGHT_PER_REACH * reach, height / threads));
    List<Integer> borders = new ArrayList<>(List.of(0));
    for (int left = height; left > 0; ) {
      int rows = Math.max(least, threads == 1 ? left : 2 * left / (3 * threads));
      left = left - rows < least / 2 ? 0 : left - rows;
      borders.add(height - left);
    }
    return borders;
  }

  private void runBand(int first, int end, Job job, Function<Band, IntConsumer> reader) {
    try (Buffers buffers = new Buffers()) {
      Band band = new Band(first, end, shape.width(), buffers);
      Ring[] rings = new Ring[slots.size()];
      RowMaker[] makers = new RowMaker[slots.size()];
      int start = Math.max(0, first - runUp);
      int earliest = start;
      for (int i = 0; i < rings.length; i++) {
        Slot slot = slots.get(i);
        rings[i] =
            new Ring(
                buffers.block(
                    slot.lead - slot.oldest + 1, slot.stage.shape().channels(), shape.width()),
                shape.height());
        band.open(slot.stage, rings[i]);
        makers[i] = slot.stage.start(band);
        earliest = Math.min(earliest, start - slot.head - slot.lead);
      }
      IntConsumer last = reader.apply(band);
      for (int y = earliest; y < end; y++) {
        job.checkCancelled();
        for (int i = 0; i < rings.length; i++) {
          Slot slot = slots.get(i);
          int row = y + slot.lead;
          if (row >= Math.max(0, start - slot.head) && row < shape.height()) {
            makers[i].make(row, rings[i].at(row));
          }
        }
        if (y >= start) {
          last.accept(y);
        }
      }
    }
  }

  private void collect(Input input) {
    Shape other = input.frame().shape();
    if (other.width() != shape.width() || other.height() != shape.height()) {
      throw new AssertionError("a pass over " + shape + " reads " + other);
    }
    if (input.frame() instanceof Stage stage && !slotOf.containsKey(stage)) {
      stage.inputs().forEach(this::collect);
      Slot slot = new Slot(stage);
      slotOf.put(stage, slot);
      slots.add(slot);
    }
  }

  private void schedule(List<Input> inputs, int readerLead, int readerHead) {
    for (Input input : inputs) {
      Slot slot = slotOf.get(input.frame());
      if (slot != null) {
        slot.lead = Math.max(slot.lead, readerLead + input.below());
        slot.head = Math.max(slot.head, readerHead + input.above());
        slot.oldest = Math.min(slot.oldest, readerLead - input.above());
      }
    }
  }
}
