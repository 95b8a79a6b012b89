package nightjar.compute;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The row operations that the JIT cannot vectorise well by itself, written once in plain loops and
 * once in the Vector API. The two give the same bits, so it never matters to a result which ran.
 *
 * <p>Vector API code is a hundred times slower than plain code until the JIT has compiled it, which
 * takes seconds. So work starts on the plain kernels; once there is enough of it, the vector ones
 * are warmed in the background and take over. {@code -Dnightjar.kernels=vector} or {@code plain}
 * fixes the choice instead.
 *
 * <p>Every float row must come from {@link Rows#allocate} or {@link Buffers}: a kernel may read and
 * write the spare samples after {@code n}. Rows are mirrored at their ends.
 */
public final class Kernels {
  /** The plain kernels. */
  public static final Family PLAIN =
      new Family("plain", new Elementary(), new Stencils(), new Packing());

  /** Several seconds of work: with less, compiling the vector kernels costs more than it saves. */
  private static final long PIXELS_BEFORE_WARMING = 60_000_000;

  private static final String CHOICE = System.getProperty("nightjar.kernels", "auto");
  private static final AtomicLong PIXELS = new AtomicLong();
  private static final AtomicBoolean SETTLED = new AtomicBoolean(!CHOICE.equals("auto"));

  private static volatile Family current = CHOICE.equals("vector") ? fastest() : PLAIN;

  private Kernels() {}

  /** One implementation of every kernel. */
  public record Family(String name, Elementary math, Stencils stencils, Packing packing) {}

  public static Elementary math() {
    return current.math();
  }

  public static Stencils stencils() {
    return current.stencils();
  }

  public static Packing packing() {
    return current.packing();
  }

  /** The path in use at this moment: "vector" or "plain". */
  public static String path() {
    return current.name();
  }

  /** Counts a pass over so many pixels, and starts the warming when it has become worthwhile. */
  public static void count(long pixels) {
    if (!SETTLED.get()
        && PIXELS.addAndGet(pixels) > PIXELS_BEFORE_WARMING
        && !SETTLED.getAndSet(true)) {
      Thread warming = new Thread(Kernels::warm, "nightjar-warming");
      warming.setDaemon(true);
      warming.start();
    }
  }

  /**
   * The vector kernels if this Java has the module and the processor suits them, else the plain.
   */
  public static Family fastest() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return PLAIN;
    }
    try {
      return (Family)
          Class.forName("nightjar.compute.vector.Lanes").getMethod("kernels").invoke(null);
    } catch (ReflectiveOperationException | LinkageError e) {
      // The module is incubating, so a later JDK may have changed it.
      return PLAIN;
    }
  }

  private static void warm() {
    Family candidate = fastest();
    if (!candidate.equals(PLAIN) && Warming.overtakes(candidate, PLAIN)) {
      current = candidate;
    }
  }
}
