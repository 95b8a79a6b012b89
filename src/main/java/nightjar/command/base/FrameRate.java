package nightjar.command.base;

import nightjar.compute.Numbers;

/** The value of an {@code fps} key or flag. */
public final class FrameRate {
  private FrameRate() {}

  /** Frames a second, or 0 for {@code auto}. Throws {@link BadSetting} for any other text. */
  public static double parse(String text) {
    return text.equalsIgnoreCase("auto")
        ? 0
        : Numbers.parse(text).stream()
            .filter(rate -> rate >= 0.001 && rate <= 1000)
            .findFirst()
            .orElseThrow(() -> BadSetting.of("fps", "auto, or a number from 0.001 to 1000", text));
  }
}
