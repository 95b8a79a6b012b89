package nightjar.compute;

import org.jspecify.annotations.Nullable;

/** A GPU or its driver cannot do something. The message is a clause, with no full stop. */
public final class DeviceFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean outOfMemory;

  public DeviceFailure(String message) {
    this(message, null);
  }

  public DeviceFailure(String message, @Nullable Throwable cause) {
    this(message, cause, false);
  }

  private DeviceFailure(String message, @Nullable Throwable cause, boolean outOfMemory) {
    super(message, cause);
    this.outOfMemory = outOfMemory;
  }

  public static DeviceFailure outOfMemory() {
    return new DeviceFailure("it ran out of memory", null, true);
  }

  public boolean isOutOfMemory() {
    return outOfMemory;
  }
}
