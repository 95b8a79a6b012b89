package nightjar.image;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntConsumer;
import nightjar.compute.Buffers;
import nightjar.compute.Job;
import nightjar.compute.Kernels;
import nightjar.compute.Rows;
import nightjar.image.Frame.Input;
import nightjar.image.Shares.Range;
import nightjar.image.Stage.RowMaker;

/**
 * Runs a graph of stages from top to bottom, in bands.
 *
 * <p>Each stage runs just far enough ahead of the last reader for all that read it, and keeps just
 * the rows that they still need. Neighbouring bands both make the rows around their border.
 */
final class Pass {
  /** Below this many rows, starting another band costs more than it saves. */
  private static final int LEAST_HEIGHT = 16;

  private static final int ROWS_PER_REPORT = 64;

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
    int least = LEAST_HEIGHT + runUp + slots.stream().mapToInt(slot -> slot.head).max().orElse(0);
    int count = Math.max(1, Math.min(job.threads(), shape.height() / least));
    Shares shares = new Shares(shape.height(), count, least);
    job.parallel(
        count,
        i -> {
          for (Optional<Range> range = Optional.of(shares.initial(i));
              range.isPresent();
              range = shares.takeOver()) {
            runBand(range.get(), job, reader);
          }
        });
  }

  /** The same in {@code count} bands of equal height, which must be at least one row. */
  void runSlabs(int count, Job job, BiFunction<Integer, Band, IntConsumer> reader) {
    Shares slabs = new Shares(shape.height(), count, shape.height());
    job.parallel(count, i -> runBand(slabs.initial(i), job, band -> reader.apply(i, band)));
  }

  private void runBand(Range range, Job job, Function<Band, IntConsumer> reader) {
    try (Buffers buffers = new Buffers()) {
      Band band = new Band(range, shape.width(), buffers);
      Ring[] rings = new Ring[slots.size()];
      RowMaker[] makers = new RowMaker[slots.size()];
      int start = Math.max(0, range.first() - runUp);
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
      for (int y = earliest; range.reach(y); y++) {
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
        if (y > range.first() && y % ROWS_PER_REPORT == 0) {
          job.creep((double) ROWS_PER_REPORT / shape.height());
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
