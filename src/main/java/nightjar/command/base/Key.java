package nightjar.command.base;

import java.lang.reflect.Field;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import nightjar.compute.Numbers;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;

/**
 * One setting of a command, read from its {@code @Parameter} field. Values come and go as text, in
 * the one spelling that macros, flags and records share.
 */
public final class Key {
  /** More than any path or list needs, and little enough for any pattern to search. */
  private static final int LONGEST_VALUE = 10_000;

  private final Field field;
  private final Parameter parameter;
  private final @Nullable Shown shown;

  /** The kinds of value, which decide the control in a dialog. */
  public enum Kind {
    SWITCH,
    WHOLE,
    DECIMAL,
    CHOICE,
    TEXT
  }

  Key(Field field) {
    this.field = field;
    parameter = field.getAnnotation(Parameter.class);
    shown = field.getAnnotation(Shown.class);
    field.setAccessible(true);
  }

  /** The constant that a checked choice names. */
  public static <E extends Enum<E>> E constant(Class<E> type, String choice) {
    return Enum.valueOf(type, choice.toUpperCase(Locale.ROOT));
  }

  /** The path that a key gives. Throws {@link BadSetting}, with what it {@code takes}, for none. */
  public static Path path(String key, String value, String takes) {
    if (value.isEmpty()) {
      throw new BadSetting(key + " is empty. Give it " + takes + ".");
    }
    try {
      return Path.of(value);
    } catch (InvalidPathException e) {
      throw BadSetting.of(key, takes, value);
    }
  }

  public String name() {
    return shown == null || shown.key().isEmpty() ? field.getName() : shown.key();
  }

  /** The label, description, limits and style as declared. */
  public Parameter declaration() {
    return parameter;
  }

  public Kind kind() {
    Class<?> type = field.getType();
    if (type == String.class) {
      return choices().isEmpty() ? Kind.TEXT : Kind.CHOICE;
    }
    return type == boolean.class ? Kind.SWITCH : type == int.class ? Kind.WHOLE : Kind.DECIMAL;
  }

  public List<String> choices() {
    return takesMethod()
        ? Catalog.all().stream().filter(Definition::enhances).map(Definition::name).toList()
        : List.of(parameter.choices());
  }

  /** Whether the key chooses one of the enhancing commands, as only a {@link Tool}'s may. */
  boolean takesMethod() {
    return parameter.style().equals("method");
  }

  /** See {@link Shown#first}. */
  public boolean isFirst() {
    return shown != null && shown.first();
  }

  /** See {@link Shown#never}. */
  public boolean isForScripts() {
    return shown != null && shown.never();
  }

  /** Whether the key names a second image. */
  public boolean takesWindow() {
    return parameter.style().equals("image");
  }

  /** See {@link Shown#incidental}. */
  public boolean isIncidental() {
    return shown != null && shown.incidental();
  }

  /** The largest value of the key's slider. */
  public double sliderEnd() {
    return Double.parseDouble(
        shown == null || shown.sliderEnd().isEmpty() ? parameter.max() : shown.sliderEnd());
  }

  /** See {@link Shown#when}. */
  public List<String> conditions() {
    return shown == null ? List.of() : List.of(shown.when());
  }

  /** The values allowed, in words: "a number from 0 to 2". */
  public String takes() {
    return switch (kind()) {
      case SWITCH -> "true or false";
      case WHOLE -> "a whole number from " + parameter.min() + " to " + parameter.max();
      case DECIMAL -> "a number from " + parameter.min() + " to " + parameter.max();
      case CHOICE -> String.join(", ", choices()).replaceFirst(", (?!.*, )", " or ");
      case TEXT -> "text";
    };
  }

  /** A value in its one spelling. Throws {@link BadSetting} if the key does not take it. */
  String check(String text) {
    if (text.length() > LONGEST_VALUE) {
      throw new BadSetting(name() + " has over " + LONGEST_VALUE + " characters. Shorten it.");
    }
    String bare = text.strip().toLowerCase(Locale.ROOT);
    OptionalDouble number = Numbers.parse(bare);
    String checked =
        switch (kind()) {
          case SWITCH -> truth(bare);
          case CHOICE -> choices().contains(bare) ? bare : null;
          case TEXT -> text.strip();
          case WHOLE, DECIMAL ->
              number.isPresent() && allows(number.getAsDouble())
                  ? Numbers.text(number.getAsDouble())
                  : null;
        };
    if (checked == null) {
      throw BadSetting.of(name(), takes(), text);
    }
    return checked;
  }

  /** The field's value, which a script may have set to anything. */
  String get(Object command) {
    try {
      Object value = field.get(command);
      return value instanceof Double number
          ? Numbers.text(number)
          : value == null ? "" : value.toString();
    } catch (IllegalAccessException e) {
      throw new LinkageError(field + " was made accessible", e);
    }
  }

  /** Sets the field to a checked value. */
  void set(Object command, String text) {
    try {
      switch (kind()) {
        case SWITCH -> field.setBoolean(command, Boolean.parseBoolean(text));
        case WHOLE -> field.setInt(command, Integer.parseInt(text));
        case DECIMAL -> field.setDouble(command, Double.parseDouble(text));
        case CHOICE, TEXT -> field.set(command, text);
      }
    } catch (IllegalAccessException e) {
      throw new LinkageError(field + " was made accessible", e);
    }
  }

  private boolean allows(double value) {
    return value >= Double.parseDouble(parameter.min())
        && value <= Double.parseDouble(parameter.max())
        && (kind() == Kind.DECIMAL || value == Math.rint(value));
  }

  /** The macro language writes its booleans as 1 and 0. */
  private static @Nullable String truth(String text) {
    return switch (text) {
      case "true", "1" -> "true";
      case "false", "0" -> "false";
      default -> null;
    };
  }
}
