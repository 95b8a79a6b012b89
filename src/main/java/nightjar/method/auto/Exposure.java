package nightjar.method.auto;

import java.util.List;
import nightjar.compute.Kernels;
import nightjar.compute.Rows;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Kernel;
import nightjar.image.Stage;
import nightjar.image.Window;
import nightjar.method.auto.Mapping.Value;

/** A frame taken apart into luma and chroma, with the global curve's gain for each. */
final class Exposure extends Stage {
  /** The channels: luma above the floor, the two gains, and the lightness that they lead to. */
  static final int LUMA = 0;

  static final int GAIN = 1;
  static final int CHROMA_GAIN = 2;
  static final int EXPOSED = 3;

  /** Red and blue minus luma, which only a colour frame has. */
  static final int RED = 4;

  static final int BLUE = 5;

  private final Frame frame;
  private final ToneTable table;
  private final float floor;

  /** The brightest channel's share in lightness. It keeps coloured lights from clipping. */
  private final float peak;

  Exposure(Frame frame, Mapping mapping, ToneTable table) {
    super(frame.shape().withChannels(frame.shape().channels() + EXPOSED), frame.here());
    this.frame = frame;
    this.table = table;
    floor = (float) mapping.get(Value.FLOOR);
    peak = (float) (1 - mapping.get(Value.UNDEREXPOSED) + mapping.get(Value.SPECIMEN)) / 2;
  }

  @Override
  protected List<Kernel> kernels() {
    return List.of(
        Kernel.of("auto_exposure", frame, table.frame())
            .with(floor, peak, Colouring.RED, Colouring.BLUE));
  }

  @Override
  protected RowMaker start(Band band) {
    Window rows = band.window(frame);
    float[][] lifted = band.rows(frame.shape().channels());
    int n = shape().width();
    return (y, out) -> {
      for (int c = 0; c < lifted.length; c++) {
        Rows.affine(rows.at(y)[c], 1 / (1 - floor), -floor / (1 - floor), lifted[c], n);
        Kernels.math().clamp(lifted[c], 0, 1, lifted[c], n);
      }
      if (lifted.length == 1) {
        Rows.copy(lifted[0], out[LUMA], n);
        Rows.copy(lifted[0], out[EXPOSED], n);
      } else {
        Colouring.split(lifted, out[LUMA], out[RED], out[BLUE], n);
        lightness(lifted, out[LUMA], out[EXPOSED], n);
      }
      table.gains(out[EXPOSED], out[GAIN], out[CHROMA_GAIN], n);
      Rows.multiply(out[EXPOSED], out[GAIN], out[EXPOSED], n);
    };
  }

  private void lightness(float[][] rgb, float[] luma, float[] out, int n) {
    Rows.max(rgb[0], rgb[1], out, n);
    Rows.max(rgb[2], out, out, n);
    for (int i = 0; i < n; i++) {
      out[i] = luma[i] + peak * (out[i] - luma[i]);
    }
  }
}
