package nightjar.batch;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nightjar.command.base.MacroOptions;

/** What a run found in the data, taken from its processing record for the report. */
final class Findings {
  private static final Pattern LINE =
      Pattern.compile("(?m)^nightjar_(?:used_|estimated_|(?=panel_))(\\S+) = (.*)$");

  /** Excel holds 32,767 characters in a cell, and breaks the row at a longer one. */
  private static final int LONGEST = 32_000;

  private Findings() {}

  /** {@code name=value} for each. If they are too many, a list keeps evenly spaced values. */
  static String of(String record) {
    Map<String, String> found = new LinkedHashMap<>();
    Matcher line = LINE.matcher(record);
    while (line.find()) {
      found.put(line.group(1), line.group(2));
    }
    String text = MacroOptions.format(found);
    for (int step = 10; text.length() > LONGEST && step < record.length(); step *= 10) {
      text = MacroOptions.format(thinned(found, step));
    }
    return text;
  }

  private static Map<String, String> thinned(Map<String, String> found, int step) {
    Map<String, String> thin = new LinkedHashMap<>();
    found.forEach(
        (name, list) -> {
          String[] values = list.split(" ", -1);
          StringBuilder kept = new StringBuilder(values[0]);
          for (int i = step; i < values.length; i += step) {
            kept.append(' ').append(values[i]);
          }
          thin.put(values.length == 1 ? name : name + "_every_" + step, kept.toString());
        });
    return thin;
  }
}
