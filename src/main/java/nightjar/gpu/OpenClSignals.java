package nightjar.gpu;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Keeps Java's signal handlers, through which it finds null references and division by zero. On
 * Linux, PoCL and the LLVM in it replace them once, as soon as devices are listed; after that 1 / 0
 * throws nothing anywhere in the process.
 */
final class OpenClSignals {
  private static final int LAST_SIGNAL = 31;

  /** More than a {@code struct sigaction} takes on any processor. */
  private static final int ACTION_BYTES = 512;

  private OpenClSignals() {}

  /** Calls into a driver, and puts back the handlers that were there before. Linux only. */
  static synchronized <T> T keptThrough(Supplier<T> call) {
    Function sigaction = NativeLibrary.getProcess().getFunction("sigaction");
    Map<Integer, Memory> actions = new HashMap<>();
    for (int signal = 1; signal <= LAST_SIGNAL; signal++) {
      Memory action = new Memory(ACTION_BYTES);
      if (sigaction.invokeInt(new Object[] {signal, null, action}) == 0) {
        actions.put(signal, action);
      }
    }
    try {
      return call.get();
    } finally {
      actions.forEach((signal, action) -> sigaction.invokeInt(new Object[] {signal, action, null}));
    }
  }
}
