package nightjar.filter;

import java.util.Arrays;
import java.util.List;
import nightjar.image.Band;
import nightjar.image.Kernel;
import nightjar.image.Shape;
import nightjar.image.Stage;

/** A frame of zeros. */
public final class Zero extends Stage {
  public Zero(Shape shape) {
    super(shape);
  }

  @Override
  protected List<Kernel> kernels() {
    return List.of(Kernel.of("zero"));
  }

  @Override
  protected RowMaker start(Band band) {
    return (y, out) -> {
      for (float[] row : out) {
        Arrays.fill(row, 0);
      }
    };
  }
}
