package nightjar.command.base;

import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The second argument of a macro's {@code run()}: {@code key=value key=[with spaces] key=&variable
 * switch}. ImageJ's own reader finds keys inside other keys and inside brackets, and passes over
 * mistyped ones.
 */
public final class MacroOptions {
  /** A bracket closes only before a space or the end, so that a file's name may hold brackets. */
  private static final Pattern OPTION =
      Pattern.compile(
          "\\s*+([^\\s=]++)(?:=(?:\\[(.*?)\\]|'(.*?)'|(?![\\['])(\\S*+)))?(?:\\s++|$)",
          Pattern.DOTALL);

  private MacroOptions() {}

  /**
   * The command's defaults, changed as {@code options} say.
   *
   * @param variables the value of a macro variable, if there is one of that name
   */
  public static Settings parse(
      Definition definition, String options, Function<String, Optional<String>> variables) {
    Settings settings = definition.defaults();
    Set<String> seen = new HashSet<>();
    String text = options.strip();
    int at = 0;
    while (at < text.length()) {
      MatchResult option = next(text, at);
      at = option.end();
      Key key = definition.key(option.group(1));
      if (!seen.add(key.name())) {
        throw new BadSetting(key.name() + " is given twice. Remove one.");
      }
      settings = settings.with(key.name(), value(key, option, variables));
    }
    return settings;
  }

  /** The options whose keys are {@code wanted}, as they were written. */
  public static String only(String options, Predicate<String> wanted) {
    StringBuilder kept = new StringBuilder();
    String text = options.strip();
    int at = 0;
    while (at < text.length()) {
      MatchResult option = next(text, at);
      at = option.end();
      if (wanted.test(option.group(1))) {
        kept.append(option.group());
      }
    }
    return kept.toString();
  }

  /** Options that {@link #parse} reads back. */
  public static String format(Map<String, String> values) {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + quoted(entry.getValue()))
        .collect(Collectors.joining(" "));
  }

  /** A value as it must be written after the equals sign. */
  public static String quoted(String value) {
    if (value.matches("[^\\s\\['&]\\S*")) {
      return value;
    }
    return value.matches("(?s).*\\]\\s.*") ? "'" + value + "'" : "[" + value + "]";
  }

  /** Options as they must be written inside a macro's string. */
  public static String escaped(String options) {
    return options
        .replace("\\", "\\\\")
        .replace("\"", "\\\"")
        .replace("\n", "\\n")
        .replace("\r", "\\r");
  }

  /** The option that begins {@code at} a place in the text. */
  private static MatchResult next(String text, int at) {
    Matcher option = OPTION.matcher(text).region(at, text.length());
    if (!option.lookingAt()) {
      throw new BadSetting(
          "Cannot read \""
              + text.substring(at)
              + "\". Write key=value, or key=[a value with spaces].");
    }
    return option;
  }

  private static String value(
      Key key, MatchResult option, Function<String, Optional<String>> variables) {
    String quoted = option.group(2) != null ? option.group(2) : option.group(3);
    String bare = option.group(4);
    if (quoted != null) {
      return quoted;
    }
    if (bare == null) {
      if (key.kind() != Key.Kind.SWITCH) {
        throw new BadSetting(
            key.name()
                + " has no value. Write "
                + key.name()
                + "= and then "
                + key.takes()
                + ", with no space between.");
      }
      return "true";
    }
    if (!bare.startsWith("&")) {
      return bare;
    }
    return variables
        .apply(bare.substring(1))
        .orElseThrow(
            () ->
                new BadSetting(
                    key.name()
                        + "="
                        + bare
                        + " names no variable of the macro. Set it before run()."));
  }
}
