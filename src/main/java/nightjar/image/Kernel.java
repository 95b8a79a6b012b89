package nightjar.image;

import java.util.Arrays;
import java.util.List;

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

  /** The same call with these scalars. */
  public Kernel with(double... values) {
    return new Kernel(name, frames, Arrays.stream(values).mapToObj(one -> (float) one).toList());
  }

  /** What this call makes, as a step that only another kernel may read. */
  public Frame result(Shape shape) {
    return new Stage(shape) {
      @Override
      protected List<Kernel> kernels() {
        return List.of(Kernel.this);
      }

      @Override
      protected RowMaker start(Band band) {
        throw new AssertionError("the CPU reads the result of " + name);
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
