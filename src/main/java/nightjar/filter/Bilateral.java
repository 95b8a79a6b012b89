package nightjar.filter;

import java.util.List;
import nightjar.compute.BilateralWindow;
import nightjar.compute.Kernels;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Kernel;
import nightjar.image.Stage;
import nightjar.image.Window;

/** The 5×5 bilateral filter with σs = 1 and σt = 0.5. The range distance is in luma. */
public final class Bilateral extends Stage {
  private final Frame image;
  private final Frame guide;

  /** Filters one or three channels in [0, 1]. */
  public Bilateral(Frame image) {
    this(image, Grey.luma(image));
  }

  private Bilateral(Frame image, Frame guide) {
    super(image.shape(), image.within(2), guide.within(2));
    this.image = image;
    this.guide = guide;
  }

  @Override
  protected List<Kernel> kernels() {
    return List.of(
        Kernel.of("bilateral", image, guide).with(BilateralWindow.SLOPE, BilateralWindow.LEVEL));
  }

  @Override
  protected RowMaker start(Band band) {
    Window images = band.window(image);
    Window guides = band.window(guide);
    BilateralWindow window = Kernels.stencils().bilateral(shape().width(), band.buffers());
    float[][] guideRows = new float[5][];
    float[][][] imageRows = new float[shape().channels()][5][];
    return (y, out) -> {
      for (int c = 0; c < imageRows.length; c++) {
        images.around(y, c, imageRows[c]);
      }
      window.filter(guides.around(y, 0, guideRows), imageRows, out);
    };
  }
}
