package nightjar.command.base;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The commands and tools, as {@code plugins.config} lists them, and the version. */
public final class Catalog {
  private static final Pattern ENTRY =
      Pattern.compile("\"([^\"\\n]+)\", nightjar\\.imagej\\.boot\\.Entrance\\(\"([\\w.]+)\"\\)");

  /** Each menu entry's label, by its argument. */
  private static final Map<String, String> LABELS = readLabels();

  private static final List<Definition> ALL =
      LABELS.keySet().stream().filter(one -> !isTool(one)).map(Catalog::define).toList();
  private static final String VERSION = readVersion();

  private Catalog() {}

  /** Every command, in the order of the menu. */
  public static List<Definition> all() {
    return ALL;
  }

  /** Every tool, in the order of the menu. */
  public static List<Definition> tools() {
    return LABELS.keySet().stream().filter(Catalog::isTool).map(Catalog::define).toList();
  }

  /** The command or tool that {@code plugins.config} gives this argument. */
  public static Definition entry(String argument) {
    return isTool(argument) && LABELS.containsKey(argument) ? define(argument) : find(argument);
  }

  /** The command with this name in the shell, or this simple class name. */
  public static Definition find(String name) {
    return ALL.stream()
        .filter(one -> one.name().equals(name) || one.type().getSimpleName().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadSetting(
                    String.format(
                        "There is no method \"%s\". The methods are %s.",
                        name,
                        ALL.stream().map(Definition::name).collect(Collectors.joining(", ")))));
  }

  public static String version() {
    return VERSION;
  }

  /**
   * Other plugins' jars have a file of the same name, so all are read and ours is told by content.
   */
  private static Map<String, String> readLabels() {
    Map<String, String> labels = new LinkedHashMap<>();
    try {
      for (URL url :
          Collections.list(Catalog.class.getClassLoader().getResources("plugins.config"))) {
        try (InputStream in = url.openStream()) {
          Matcher entry = ENTRY.matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8));
          while (entry.find()) {
            labels.putIfAbsent(entry.group(2), entry.group(1));
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return labels;
  }

  private static boolean isTool(String argument) {
    return argument.contains(".");
  }

  private static Definition define(String argument) {
    try {
      Class<?> type =
          Class.forName((isTool(argument) ? "nightjar." : "nightjar.command.") + argument);
      return new Definition(
          type.asSubclass(Keyed.class), Objects.requireNonNull(LABELS.get(argument)));
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(
          "Nightjar's list of commands does not match its code. Keep only one Nightjar jar.", e);
    }
  }

  private static String readVersion() {
    try (InputStream in = Catalog.class.getResourceAsStream("build.properties")) {
      Properties build = new Properties();
      build.load(in);
      return build.getProperty("version", "unknown");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
