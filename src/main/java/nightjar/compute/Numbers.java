package nightjar.compute;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Numbers as users read and type them: the same in every locale. */
public final class Numbers {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d{1,3})?");

  private Numbers() {}

  /** A finite number written with a decimal point, or nothing: {@code 0,5} is not a number. */
  public static OptionalDouble parse(String text) {
    String bare = text.strip();
    double value = DECIMAL.matcher(bare).matches() ? Double.parseDouble(bare) : Double.NaN;
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  /** The number without exponent or trailing zeros; {@link #parse} gives it back exactly. */
  public static String text(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  /** The number to so many significant digits. */
  public static String text(double value, int digits) {
    return Double.isFinite(value)
        ? text(BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue())
        : text(value);
  }
}
