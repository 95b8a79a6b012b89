package nightjar.compute;

import org.jspecify.annotations.Nullable;

/** An input that cannot be processed. The message is one line: the cause, then the remedy. */
public final class Refusal extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  /** The characters kept at each end of a message, where its cause and its remedy are. */
  private static final int END = 600;

  public Refusal(String message) {
    super(oneLine(message));
  }

  public Refusal(String message, @Nullable Throwable cause) {
    super(oneLine(message), cause);
  }

  /** A message that quotes names and content from outside, without line breaks or a long middle. */
  public static String oneLine(String message) {
    int length = message.length();
    String brief =
        length <= 2 * END
            ? message
            : message.substring(0, END) + " ... " + message.substring(length - END);
    return brief.replaceAll("\\R|\\p{Cc}", " ");
  }
}
