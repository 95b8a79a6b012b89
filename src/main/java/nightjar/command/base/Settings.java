package nightjar.command.base;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** A checked value for each of a command's keys. Immutable. */
public final class Settings {
  private final Definition definition;
  private final Map<String, String> values;

  private Settings(Definition definition, Map<String, String> values) {
    this.definition = definition;
    this.values = values;
  }

  /** The settings in a command's fields. Throws {@link BadSetting} if one is not allowed. */
  static Settings of(Definition definition, Keyed command) {
    Map<String, String> values = new LinkedHashMap<>();
    definition.keys().forEach(key -> values.put(key.name(), key.check(key.get(command))));
    return new Settings(definition, values);
  }

  public Definition definition() {
    return definition;
  }

  /** These settings with one changed. Throws {@link BadSetting} for a wrong key or value. */
  public Settings with(String name, String value) {
    Key key = definition.key(name);
    Map<String, String> changed = new LinkedHashMap<>(values);
    changed.put(key.name(), key.check(value));
    return new Settings(definition, changed);
  }

  public String get(String name) {
    return Objects.requireNonNull(values.get(definition.key(name).name()));
  }

  /** Whether a key has any effect under the other settings. */
  public boolean applies(Key key) {
    return key.conditions().stream()
        .map(condition -> condition.split("=", 2))
        .allMatch(condition -> get(condition[0]).equals(condition[1]));
  }

  /** A new command with these settings. Throws {@link BadSetting} if it cannot run with them. */
  public NightjarCommand command() {
    return (NightjarCommand) checked();
  }

  /** The same for a tool. */
  public Tool tool() {
    return (Tool) checked();
  }

  /** Throws {@link BadSetting} if the command or tool cannot run with these settings. */
  public void check() {
    checked();
  }

  /** The command that a tool's {@code method} key names, if it has such a key. */
  public Optional<Definition> chosenMethod() {
    return definition.methodKey().map(key -> Catalog.find(get(key.name())));
  }

  /** What a line must say to repeat a run, even if a default changes one day. */
  public Map<String, String> recorded() {
    Map<String, String> recorded = new LinkedHashMap<>();
    Settings defaults = definition.defaults();
    for (Key key : definition.visibleKeys()) {
      String value = get(key.name());
      boolean needless = value.isEmpty() || (key.isIncidental() && isSame(key, defaults));
      if (applies(key) && !needless) {
        recorded.put(key.name(), value);
      }
    }
    return recorded;
  }

  /** The macro statement that repeats a run. */
  public String macroLine() {
    String options = MacroOptions.escaped(MacroOptions.format(recorded()));
    return "run(\"" + definition.label() + "\", \"" + options + "\");";
  }

  /** A line for each key that was changed to no effect. */
  public List<String> ignored() {
    Settings defaults = definition.defaults();
    return definition.keys().stream()
        .filter(key -> !applies(key) && !isSame(key, defaults))
        .map(
            key ->
                key.name()
                    + " has no effect unless "
                    + String.join(" and ", key.conditions())
                    + ".")
        .collect(Collectors.toList());
  }

  void applyTo(Keyed command) {
    definition.keys().forEach(key -> key.set(command, get(key.name())));
  }

  private Keyed checked() {
    Keyed keyed = definition.instantiate();
    applyTo(keyed);
    keyed.check();
    return keyed;
  }

  private boolean isSame(Key key, Settings other) {
    return get(key.name()).equals(other.get(key.name()));
  }
}
