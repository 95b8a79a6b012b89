package nightjar.image;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import nightjar.compute.Rows;

/**
 * A call of a kernel in src/main/kernels, which runs once for each pixel of the frame that it
 * makes.
 *
 * @param frames what it reads, of any size
 */
public record Kernel(String name, List<Frame> frames, List<Float> scalars) {
  public static Kernel of(String name, Frame... frames) {
    return new Kernel(name, List.of(frames), List.of());
  }

  /** Rows of one length as a frame of one channel, for a kernel to look numbers up in. */
  public static Frame table(float[]... rows) {
    Planes table = new Planes(new Shape(rows[0].length, rows.length, 1));
    for (int y = 0; y < rows.length; y++) {
      Rows.copy(rows[y], table.at(y)[0], rows[0].length);
    }
    return table;
  }

  /** The same call with these scalars after those that it has. */
  public Kernel with(double... values) {
    Stream<Float> more = Arrays.stream(values).mapToObj(one -> (float) one);
    return new Kernel(name, frames, Stream.concat(scalars.stream(), more).toList());
  }

  /** What this call makes, as a step that only another kernel may read. */
  public Frame result(Shape shape) {
    return result(shape, List.of(this));
  }

  /** The same for calls that run in order on one output. */
  public static Frame result(Shape shape, List<Kernel> calls) {
    return new Stage(shape) {
      @Override
      protected List<Kernel> kernels() {
        return calls;
      }

      @Override
      protected RowMaker start(Band band) {
        throw new AssertionError("the CPU reads the result of " + calls.get(0).name());
      }
    };
  }

  /** Kernels that together fill some planes. */
  public record Launch(Planes target, List<Kernel> kernels) {
    public Launch(Planes target, Kernel kernel) {
      this(target, List.of(kernel));
    }
  }
}
