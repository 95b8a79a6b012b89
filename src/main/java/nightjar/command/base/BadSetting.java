package nightjar.command.base;

import nightjar.compute.Refusal;

/** A key or value that is wrong whatever the image. The message is one line, with the remedy. */
public final class BadSetting extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public BadSetting(String message) {
    super(Refusal.oneLine(message));
  }

  /** Says what a key takes, and what it was given. */
  public static BadSetting of(String key, String takes, String given) {
    boolean comma = given.strip().matches("[+-]?\\d+,\\d+");
    return new BadSetting(
        key
            + " takes "
            + takes
            + ", not \""
            + given
            + "\"."
            + (comma ? " Write decimals with a point." : ""));
  }
}
