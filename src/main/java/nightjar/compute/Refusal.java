package nightjar.compute;

import org.jspecify.annotations.Nullable;

/** An input that cannot be processed. The message is one line: the cause, then the remedy. */
public final class Refusal extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  public Refusal(String message) {
    super(message);
  }

  public Refusal(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
