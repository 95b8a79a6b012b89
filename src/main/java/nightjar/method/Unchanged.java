package nightjar.method;

import nightjar.image.Series;
import nightjar.image.Shape;

/** The method that does nothing. */
public final class Unchanged implements Method {
  @Override
  public Series apply(Series input, Context context) {
    return input;
  }

  @Override
  public long workingBytes(Shape shape) {
    return 0;
  }

  @Override
  public String description() {
    return "applying the levels alone";
  }
}
