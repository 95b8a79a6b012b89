package nightjar.compute.vector;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Has the JIT compile a vector loop by itself, never inside its caller.
 *
 * <p>One compilation has a budget of nodes, and one loop takes much of it. A caller that inlines
 * two can exceed it. Every vector then becomes an object, and the method stays six times as slow
 * until Java exits. Whether that happens depends on timing. A plugin cannot set compiler flags, but
 * the JIT does not inline through a method handle that is not a constant.
 */
final class Alone {
  /** Volatile, so that it is no constant. */
  private static volatile MethodHandle run = handle();

  private Alone() {}

  static void run(Runnable loop) {
    try {
      run.invokeExact(loop);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new AssertionError("A Runnable throws no checked exception", e);
    }
  }

  private static MethodHandle handle() {
    try {
      return MethodHandles.publicLookup()
          .findVirtual(Runnable.class, "run", MethodType.methodType(void.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Runnable.run was not found", e);
    }
  }
}
