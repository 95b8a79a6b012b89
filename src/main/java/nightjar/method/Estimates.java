package nightjar.method;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import nightjar.image.Group;

/** The values that a run estimated from the data, by name and frame. */
public final class Estimates {
  private final Map<String, SortedMap<Integer, Double>> values = new LinkedHashMap<>();

  private final Map<Group, double[]> shared = new HashMap<>();

  synchronized double[] shared(Group group, Supplier<double[]> finder) {
    return shared.computeIfAbsent(group, key -> finder.get());
  }

  synchronized double get(String name, int frame) {
    return Objects.requireNonNull(Objects.requireNonNull(values.get(name)).get(frame));
  }

  synchronized void put(String name, int frame, double value) {
    values.computeIfAbsent(name, key -> new TreeMap<>()).put(frame, value);
  }

  /** Each name's values in order of time; a single one if it never changed. */
  public synchronized Map<String, List<Double>> byName() {
    Map<String, List<Double>> lists = new LinkedHashMap<>();
    values.forEach(
        (name, frames) -> {
          List<Double> all = List.copyOf(frames.values());
          lists.put(name, all.stream().distinct().count() == 1 ? all.subList(0, 1) : all);
        });
    return lists;
  }
}
