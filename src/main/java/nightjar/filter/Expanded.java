package nightjar.filter;

import java.util.List;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Kernel;
import nightjar.image.Planes;
import nightjar.image.Stage;
import nightjar.image.Window;

/** A frame plus the expansion of the pyramid level above it. */
public final class Expanded extends Stage {
  private final Frame fine;
  private final Planes coarse;

  public Expanded(Frame fine, Planes coarse) {
    super(fine.shape(), fine.here());
    this.fine = fine;
    this.coarse = coarse;
  }

  @Override
  protected List<Kernel> kernels() {
    return List.of(Kernel.of("expanded", fine, coarse));
  }

  @Override
  protected RowMaker start(Band band) {
    Window rows = band.window(fine);
    Expansion expansion = new Expansion(shape(), coarse, band);
    return (y, out) -> {
      expansion.advanceTo(y);
      for (int c = 0; c < out.length; c++) {
        expansion.add(y, c, rows.at(y)[c], out[c]);
      }
    };
  }
}
