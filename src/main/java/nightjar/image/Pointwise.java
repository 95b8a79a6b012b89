package nightjar.image;

import java.util.Arrays;
import java.util.List;

/** A stage whose rows depend only on the same row of its inputs. */
public final class Pointwise extends Stage {
  private final Formula formula;
  private final Frame[] frames;
  private final List<Kernel> kernels;

  /** A row's arithmetic. */
  @FunctionalInterface
  public interface Formula {
    /** Makes {@code n} samples of each channel from {@code in[input][channel]}. */
    void apply(float[][][] in, float[][] out, int n);
  }

  /** A frame of {@code channels} channels, the size of the inputs. */
  public Pointwise(int channels, Formula formula, Frame... inputs) {
    this(channels, formula, inputs.clone(), List.of());
  }

  private Pointwise(int channels, Formula formula, Frame[] inputs, List<Kernel> kernels) {
    super(
        inputs[0].shape().withChannels(channels),
        Arrays.stream(inputs).map(Frame::here).toArray(Input[]::new));
    this.formula = formula;
    this.frames = inputs;
    this.kernels = kernels;
  }

  /**
   * This stage, with a kernel that does the formula's work from the same inputs and these scalars.
   */
  public Pointwise orKernel(String name, double... scalars) {
    return orKernels(List.of(Kernel.of(name, frames).with(scalars)));
  }

  /** This stage, with any {@link #kernels}. */
  public Pointwise orKernels(List<Kernel> calls) {
    return new Pointwise(shape().channels(), formula, frames, List.copyOf(calls));
  }

  @Override
  protected List<Kernel> kernels() {
    return kernels;
  }

  @Override
  protected RowMaker start(Band band) {
    Window[] windows = Arrays.stream(frames).map(band::window).toArray(Window[]::new);
    float[][][] in = new float[windows.length][][];
    int width = shape().width();
    return (y, out) -> {
      for (int i = 0; i < in.length; i++) {
        in[i] = windows[i].at(y);
      }
      formula.apply(in, out, width);
    };
  }
}
