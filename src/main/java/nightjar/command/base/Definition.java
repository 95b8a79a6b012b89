package nightjar.command.base;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/**
 * A command or tool as users know it: its name in the shell, its label in the menu, and its keys.
 */
public final class Definition {
  private static final Set<Class<?>> KEY_TYPES =
      Set.of(boolean.class, int.class, double.class, String.class);

  private final Class<? extends Keyed> type;
  private final String label;
  private final List<Key> keys;
  private final Map<String, Key> byName;
  private final Settings defaults;

  Definition(Class<? extends Keyed> type, String label) {
    this.type = type;
    this.label = label;
    List<Key> found = new ArrayList<>();
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (Field field : owner.getDeclaredFields()) {
        Parameter parameter = field.getAnnotation(Parameter.class);
        if (parameter != null
            && parameter.type() == ItemIO.INPUT
            && KEY_TYPES.contains(field.getType())) {
          found.add(new Key(field));
        }
      }
    }
    found.sort(Comparator.comparing(key -> !key.name().equals("strength")));
    keys = List.copyOf(found);
    byName = keys.stream().collect(Collectors.toUnmodifiableMap(Key::name, key -> key));
    defaults = Settings.of(this, instantiate());
  }

  /** A command's class. */
  public Class<? extends NightjarCommand> type() {
    return type.asSubclass(NightjarCommand.class);
  }

  /** Whether this is a {@link Tool} and not a command. */
  public boolean isTool() {
    return Tool.class.isAssignableFrom(type);
  }

  public String name() {
    return isTool()
        ? type.getAnnotation(Tool.About.class).name()
        : type.getAnnotation(Plugin.class).name();
  }

  /** The menu entry, with its three dots. */
  public String label() {
    return label;
  }

  /** The menu entry without its dots. */
  public String title() {
    return label.replace("...", "");
  }

  public String description() {
    return isTool()
        ? type.getAnnotation(Tool.About.class).description()
        : type.getAnnotation(Plugin.class).description();
  }

  /** Whether the command makes an enhanced copy of its image. */
  public boolean enhances() {
    return EnhancingCommand.class.isAssignableFrom(type);
  }

  /** Whether the command cannot run without an open image. */
  public boolean needsImage() {
    return instantiate().needsImage();
  }

  /** Every key: strength, then the method's own, then the common ones. */
  public List<Key> keys() {
    return keys;
  }

  /** The keys of dialogs, macros and the command line. */
  public List<Key> visibleKeys() {
    return keys.stream().filter(key -> !key.isForScripts()).toList();
  }

  /** Whether there is a key of that name, in any case. */
  public boolean has(String name) {
    return byName.containsKey(name.toLowerCase(Locale.ROOT));
  }

  /** The key by which a tool chooses an enhancing command. */
  public Optional<Key> methodKey() {
    return keys.stream().filter(Key::takesMethod).findFirst();
  }

  /** The key of that name, in any case. Throws {@link BadSetting} if there is none. */
  public Key key(String name) {
    return Optional.ofNullable(byName.get(name.toLowerCase(Locale.ROOT)))
        .orElseThrow(
            () ->
                new BadSetting(
                    String.format(
                        "%s has no key \"%s\". Its keys are %s.",
                        title(),
                        name,
                        visibleKeys().stream().map(Key::name).collect(Collectors.joining(", ")))));
  }

  /** Every key at its default. */
  public Settings defaults() {
    return defaults;
  }

  Keyed instantiate() {
    try {
      return type.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type + " needs a public constructor without arguments", e);
    }
  }
}
