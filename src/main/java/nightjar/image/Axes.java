package nightjar.image;

import java.util.Locale;

/** What each dimension of an image is, as one letter each: X, Y, C (channel), Z and T (time). */
public record Axes(String letters) {
  private static final String KNOWN = "XYCZT";

  /** Reads letters such as {@code xyct}. */
  public static Axes parse(String text) {
    String letters = text.trim().toUpperCase(Locale.ROOT);
    boolean known = letters.chars().allMatch(letter -> KNOWN.indexOf(letter) >= 0);
    boolean distinct = letters.chars().distinct().count() == letters.length();
    if (!known || !distinct || !letters.contains("X") || !letters.contains("Y")) {
      throw new IllegalArgumentException(
          "one letter for each dimension, X and Y and any of C, Z and T, such as XYCT");
    }
    return new Axes(letters);
  }

  /** The dimension that has this letter, or -1. */
  public int dimension(char letter) {
    return letters.indexOf(letter);
  }

  /** The same dimensions with Z and T exchanged. */
  public Axes withDepthAndTimeExchanged() {
    return new Axes(letters.replace('Z', '-').replace('T', 'Z').replace('-', 'T'));
  }
}
