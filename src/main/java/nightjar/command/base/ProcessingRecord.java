package nightjar.command.base;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import nightjar.compute.Numbers;
import nightjar.image.Layout;
import nightjar.image.Levels;
import nightjar.method.Enhancement;
import nightjar.method.Estimates;

/**
 * The account of a run that goes with its result: lines of {@code nightjar_name = value}, which a
 * macro reads with {@code getInfo} (which takes no key with a dot). The manual describes the
 * format; a change that a reader of the old one would misread needs a new {@link #FORMAT}.
 */
public final class ProcessingRecord {
  private static final int FORMAT = 1;
  private static final int ESTIMATE_DIGITS = 6;

  private ProcessingRecord() {}

  static String of(Settings settings, Enhancement enhancement, Layout layout, Estimates estimates) {
    Map<String, String> lines = opening(settings);
    lines.put("methods", sentence(settings, enhancement, layout) + drift(estimates));
    for (Key key : settings.definition().visibleKeys()) {
      lines.put("setting_" + key.name(), settings.get(key.name()));
    }
    lines.put(
        "used_channels", layout.groups().get(0).channels().size() == 3 ? "color" : "separate");
    lines.put("used_frames", Integer.toString(layout.stack().frames()));
    lines.put("used_black", levels(layout, Levels::black));
    lines.put("used_white", levels(layout, Levels::white));

    estimates.byName().forEach((name, values) -> lines.put("estimated_" + name, list(values)));
    return text(lines);
  }

  /** The record of a contact sheet, which repeats each panel's caption. */
  public static String ofSheet(Settings settings, List<List<String>> captions) {
    Map<String, String> lines = opening(settings);
    for (int i = 0; i < captions.size(); i++) {
      lines.put("panel_" + (i + 1), String.join("; ", captions.get(i)));
    }
    return text(lines);
  }

  private static Map<String, String> opening(Settings settings) {
    Map<String, String> lines = new LinkedHashMap<>();
    lines.put("record", Integer.toString(FORMAT));
    lines.put("version", Catalog.version());
    lines.put("command", settings.definition().name());
    lines.put("macro", settings.macroLine());
    return lines;
  }

  private static String text(Map<String, String> lines) {
    return lines.entrySet().stream()
        .map(
            line ->
                "nightjar_" + line.getKey() + " = " + line.getValue().replaceAll("\\R", " ") + "\n")
        .collect(Collectors.joining());
  }

  private static String sentence(Settings settings, Enhancement enhancement, Layout layout) {
    return String.format(
        "Images were processed with Nightjar %s by %s, with input levels %s to %s (settings: %s).",
        Catalog.version(),
        enhancement.method().description(),
        levels(layout, Levels::black),
        levels(layout, Levels::white),
        MacroOptions.format(settings.recorded()));
  }

  /** A reader must know if the frames of a series were not all treated alike. */
  private static String drift(Estimates estimates) {
    return estimates.byName().values().stream().anyMatch(values -> values.size() > 1)
        ? " Parameters estimated from the data varied from frame to frame."
        : "";
  }

  /** In full, and as the keys take them, so that other images can be given the same levels. */
  private static String levels(Layout layout, ToDoubleFunction<Levels> end) {
    List<String> all =
        layout.statedLevels().stream().map(one -> Numbers.text(end.applyAsDouble(one))).toList();
    return all.stream().distinct().count() == 1 ? all.get(0) : String.join("/", all);
  }

  private static String list(List<Double> values) {
    return values.stream()
        .map(value -> Numbers.text(value, ESTIMATE_DIGITS))
        .collect(Collectors.joining(" "));
  }
}
