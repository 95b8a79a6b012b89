package nightjar.motion;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Values by frame number, of which only those near the newest are kept. */
public final class Nearby<T> {
  private final int reach;
  private final Map<Integer, T> kept = new HashMap<>();

  /** Keeps the values within {@code reach} frames of the newest. */
  public Nearby(int reach) {
    this.reach = reach;
  }

  /** The value for frame {@code t}, made now if it is not kept. */
  public T at(int t, Supplier<T> maker) {
    T value = kept.get(t);
    if (value == null) {
      kept.keySet().removeIf(u -> Math.abs(u - t) > reach);
      value = maker.get();
      kept.put(t, value);
    }
    return value;
  }
}
