package nightjar.method.auto;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * Everything that is estimated about tone and colour. Any weighted mean of mappings is one again,
 * which lets it follow a series. Names and meanings are part of the format of saved estimates.
 */
public final class Mapping {
  /** The largest gain, in stops. It takes one level of 255 to about 90. */
  static final int MOST_STOPS = 9;

  private static final List<Value> ORDER = List.of(Value.values());

  private final Map<Value, Double> values = new EnumMap<>(Value.class);

  /** One value of a mapping, with the range that it can have. */
  public enum Value {
    /** The level that becomes black. */
    FLOOR(0, 0.9),

    /** The stops of the camera's curve. */
    EXPOSURE(0, MOST_STOPS),

    /** The stops of the linear curve, which a specimen and a crushed picture get instead. */
    GAIN(0, MOST_STOPS),

    /** The further gain of the deepest shadows. */
    SHADOWS(1, 8),

    /** How far the picture is under-exposed, so that its colours need mending. */
    UNDEREXPOSED(0, 1),

    /** How far the picture is a specimen on a dark background, and no photograph. */
    SPECIMEN(0, 1),

    /** How far an under-exposed picture's darkest tones were set to black. */
    CRUSHED(0, 1),

    /** The cast of the darkest tones, as red minus luma. */
    CAST_RED(-1, 1),

    /** The same for blue. */
    CAST_BLUE(-1, 1),

    /** The cast of the light, as red minus luma, over luma. */
    TINT_RED(-1, 1),

    /** The same for blue. */
    TINT_BLUE(-1, 1);

    private final double least;
    private final double most;

    Value(double least, double most) {
      this.least = least;
      this.most = most;
    }

    /** The name in records and saved estimates. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    public double least() {
      return least;
    }

    public double most() {
      return most;
    }
  }

  /** The mapping with these values, each limited to its range. */
  public Mapping(ToDoubleFunction<Value> source) {
    for (Value value : Value.values()) {
      values.put(value, Math.max(value.least, Math.min(value.most, source.applyAsDouble(value))));
    }
  }

  /** The inverse of {@link #values}. */
  static Mapping of(double[] values) {
    return new Mapping(value -> values[ORDER.indexOf(value)]);
  }

  public double get(Value value) {
    return Objects.requireNonNull(values.get(value));
  }

  /** The linear curve's share. A camera's is steepest at black, where crushed tones would band. */
  double linear() {
    return Math.min(1, get(Value.SPECIMEN) + get(Value.CRUSHED));
  }

  /** How far tones so dark that their colour is mostly rounding are brought into view, 0 to 1. */
  double revealed() {
    return Math.max(get(Value.UNDEREXPOSED), Math.min(1, (get(Value.SHADOWS) - 1) / 5));
  }

  double[] values() {
    return ORDER.stream().mapToDouble(this::get).toArray();
  }
}
