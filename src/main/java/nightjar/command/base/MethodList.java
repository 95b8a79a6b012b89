package nightjar.command.base;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A list of enhancing methods as users write it: {@code all}, or names, each followed by any keys
 * of its own, as in {@code gamma,chromaticity,chromaticity mode=single}.
 */
public final class MethodList {
  private MethodList() {}

  /**
   * One method of a list.
   *
   * @param changes the keys that the list gave it, as they were written
   * @param named false if it is there only as one of {@code all}
   */
  public record Entry(Settings settings, String changes, boolean named) {}

  /**
   * The methods, in order. {@code all} leaves out those that cannot run without further keys.
   * Throws {@link BadSetting} for any other that cannot.
   */
  public static List<Entry> parse(String text) {
    List<Entry> entries = new ArrayList<>();
    // A comma before a digit is inside a value, as in exposures=0.1:0.8,2:0.5.
    for (String word : withNames(text).strip().split("[,;\\s]+(?=[A-Za-z])|[,;\\s]+$", 0)) {
      String[] pair = word.split("=", 2);
      int last = entries.size() - 1;
      if (word.equalsIgnoreCase("all")) {
        enhancing()
            .map(Definition::defaults)
            .filter(MethodList::canRun)
            .forEach(settings -> entries.add(new Entry(settings, "", false)));
      } else if (pair.length == 2 && last >= 0 && entries.get(last).named()) {
        Entry entry = entries.get(last);
        String changes = (entry.changes() + " " + word).strip();
        entries.set(last, new Entry(entry.settings().with(pair[0], pair[1]), changes, true));
      } else {
        Definition method =
            enhancing()
                .filter(one -> one.name().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> unknown(word));
        entries.add(new Entry(method.defaults(), "", true));
      }
    }
    if (entries.isEmpty()) {
      throw unknown(text);
    }
    entries.forEach(entry -> entry.settings().command());
    return entries;
  }

  /** The text with each method's title in the menu replaced by its name. */
  private static String withNames(String text) {
    String named = text;
    for (Definition method : enhancing().toList()) {
      named = named.replaceAll("(?i)" + Pattern.quote(method.title()) + "(\\.{3})?", method.name());
    }
    return named;
  }

  private static Stream<Definition> enhancing() {
    return Catalog.all().stream().filter(Definition::enhances);
  }

  private static boolean canRun(Settings settings) {
    try {
      settings.command();
      return true;
    } catch (BadSetting e) {
      return false;
    }
  }

  private static BadSetting unknown(String word) {
    String names = enhancing().map(Definition::name).collect(Collectors.joining(", "));
    return BadSetting.of("methods", "all, or some of " + names + " between commas", word);
  }
}
