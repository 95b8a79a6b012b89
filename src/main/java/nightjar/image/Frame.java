package nightjar.image;

/**
 * A two-dimensional picture of float samples: either stored ({@link Planes}) or a recipe that makes
 * its rows when they are asked for ({@link Stage}).
 */
public sealed interface Frame permits Planes, Stage {
  Shape shape();

  /** This frame as the input of a stage that reads only the row that it is making. */
  default Input here() {
    return within(0);
  }

  /** This frame as the input of a stage that also reads {@code reach} rows above and below. */
  default Input within(int reach) {
    return new Input(this, reach, reach);
  }

  /** This frame as the input of a stage that also reads {@code reach} rows below. */
  default Input below(int reach) {
    return new Input(this, 0, reach);
  }

  /** A frame, and how many rows above and below its own a reader needs of it. */
  record Input(Frame frame, int above, int below) {}
}
