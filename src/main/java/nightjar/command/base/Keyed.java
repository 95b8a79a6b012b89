package nightjar.command.base;

/** Whatever has keys: its {@code @Parameter} fields, which {@link Settings} reads and sets. */
public abstract class Keyed {
  Keyed() {}

  /** False for one that can run with no image open. */
  protected abstract boolean needsImage();

  /** Throws {@link BadSetting} for what the keys' declarations alone cannot rule out. */
  protected abstract void check();
}
