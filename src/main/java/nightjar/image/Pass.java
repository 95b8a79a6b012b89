package nightjar.image;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntConsumer;
import nightjar.compute.Buffers;
import nightjar.compute.Job;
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
  /** More bands than threads evens out a thread that is held up; each band repeats its border. */
  private static final int BANDS_PER_THREAD = 2;

  private static final int LEAST_BAND_HEIGHT = 48;

  private final Shape shape;

  /** Every stage after those that it reads. */
  private final List<Slot> slots = new ArrayList<>();

  private final Map<Frame, Slot> slotOf = new IdentityHashMap<>();

  /** A stage's place in the schedule. */
  private static final class Slot {
    private final Stage stage;

    /** How many rows ahead of the last reader the stage runs. */
    private int lead;

    /** The oldest row still read, relative to the last reader's. */
    private int oldest = Integer.MAX_VALUE;

    Slot(Stage stage) {
      this.stage = stage;
    }
  }

  /** A stage's newest rows in one band. */
  private record Ring(float[][][] rows, int height) implements Window {
    @Override
    public float[][] at(int y) {
      return rows[Rows.mirror(y, height) % rows.length];
    }
  }

  Pass(Shape shape, List<Input> inputs) {
    this.shape = shape;
    inputs.forEach(this::collect);
    schedule(inputs, 0);
    for (int i = slots.size() - 1; i >= 0; i--) {
      schedule(slots.get(i).stage.inputs(), slots.get(i).lead);
    }
  }

  /** Calls each band's reader once for every row of the band. */
  void run(Job job, Function<Band, IntConsumer> reader) {
    long height = shape.height();
    int wanted = job.threads() == 1 ? 1 : job.threads() * BANDS_PER_THREAD;
    int bands = (int) Math.max(1, Math.min(wanted, height / LEAST_BAND_HEIGHT));
    job.parallel(
        bands,
        i -> runBand((int) (height * i / bands), (int) (height * (i + 1) / bands), job, reader));
  }

  private void runBand(int first, int end, Job job, Function<Band, IntConsumer> reader) {
    try (Buffers buffers = new Buffers()) {
      Band band = new Band(first, end, shape.width(), buffers);
      Ring[] rings = new Ring[slots.size()];
      RowMaker[] makers = new RowMaker[slots.size()];
      int mostLead = 0;
      for (int i = 0; i < rings.length; i++) {
        Slot slot = slots.get(i);
        float[][][] rows = new float[slot.lead - slot.oldest + 1][][];
        Arrays.setAll(rows, k -> band.rows(slot.stage.shape().channels()));
        rings[i] = new Ring(rows, shape.height());
        band.open(slot.stage, rings[i]);
        makers[i] = slot.stage.start(band);
        mostLead = Math.max(mostLead, slot.lead);
      }
      IntConsumer last = reader.apply(band);
      for (int y = first - 2 * mostLead; y < end; y++) {
        job.checkCancelled();
        for (int i = 0; i < rings.length; i++) {
          int lead = slots.get(i).lead;
          int row = y + lead;
          if (row >= Math.max(0, first - lead) && row < shape.height()) {
            makers[i].make(row, rings[i].at(row));
          }
        }
        if (y >= first) {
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

  private void schedule(List<Input> inputs, int readerLead) {
    for (Input input : inputs) {
      Slot slot = slotOf.get(input.frame());
      if (slot != null) {
        slot.lead = Math.max(slot.lead, readerLead + input.reach());
        slot.oldest = Math.min(slot.oldest, readerLead - input.reach());
      }
    }
  }
}
