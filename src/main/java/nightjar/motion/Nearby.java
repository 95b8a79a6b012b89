package nightjar.motion;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Values by frame number, of which only those near the newest are kept. */
final class Nearby<T> {
  private final int reach;
  private final Map<Integer, T> kept = new HashMap<>();

  Nearby(int reach) {
    this.reach = reach;
  }

  T at(int t, Supplier<T> maker) {
    T value = kept.get(t);
    if (value == null) {
      kept.keySet().removeIf(u -> Math.abs(u - t) > reach);
      value = maker.get();
      kept.put(t, value);
    }
    return value;
  }
}
