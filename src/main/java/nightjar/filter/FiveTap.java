package nightjar.filter;

import java.util.List;
import nightjar.compute.Kernels;
import nightjar.compute.Taps;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Kernel;
import nightjar.image.Stage;
import nightjar.image.Window;

/** The same five taps down and across each channel. */
public class FiveTap extends Stage {
  private final Frame image;
  private final Taps taps;

  public FiveTap(Frame image, Taps taps) {
    super(image.shape(), image.within(2));
    this.image = image;
    this.taps = taps;
  }

  /** The mean over 5×5 samples. */
  public static Frame box(Frame image) {
    return new FiveTap(image, new Taps(0.2f, 0.2f, 0.2f));
  }

  /** The filter on a device, at every {@code stride}th sample across and down. */
  static Kernel kernel(Frame image, Taps taps, int stride) {
    return Kernel.of("five_tap", image).with(taps.centre(), taps.near(), taps.far(), stride);
  }

  @Override
  protected List<Kernel> kernels() {
    return List.of(kernel(image, taps, 1));
  }

  @Override
  protected RowMaker start(Band band) {
    Window rows = band.window(image);
    float[][] five = new float[5][];
    float[][] spare = band.rows(2);
    int n = shape().width();
    return (y, out) -> {
      for (int c = 0; c < out.length; c++) {
        taps.down(rows.around(y, c, five), spare[0], n);
        Kernels.stencils().across(spare[0], taps, out[c], n, spare[1]);
      }
    };
  }
}
