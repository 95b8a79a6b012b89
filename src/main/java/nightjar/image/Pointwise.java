package nightjar.image;

import java.util.Arrays;

/** A stage whose rows depend only on the same row of its inputs. */
public final class Pointwise extends Stage {
  private final Formula formula;
  private final Frame[] frames;

  /** A row's arithmetic. */
  @FunctionalInterface
  public interface Formula {
    /** Makes {@code n} samples of each channel from {@code in[input][channel]}. */
    void apply(float[][][] in, float[][] out, int n);
  }

  /** A frame of {@code channels} channels, the size of the inputs. */
  public Pointwise(int channels, Formula formula, Frame... inputs) {
    super(
        inputs[0].shape().withChannels(channels),
        Arrays.stream(inputs).map(Frame::here).toArray(Input[]::new));
    this.formula = formula;
    this.frames = inputs.clone();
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
