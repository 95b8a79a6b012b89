package nightjar.motion;

import java.util.function.Supplier;

/** A plane that is made when it is first asked for, on any thread, and then kept. */
final class Lazy {
  private Supplier<Grid> maker;

  Lazy(Supplier<Grid> maker) {
    this.maker = maker;
  }

  synchronized Grid get() {
    Grid made = maker.get();
    maker = () -> made;
    return made;
  }
}
