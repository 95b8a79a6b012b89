package nightjar.compute;

/**
 * The row operations that the JIT cannot vectorise well by itself, written once in plain loops and
 * once in the Vector API. The two agree to rounding, not to the bit.
 *
 * <p>Every float row must come from {@link Rows#allocate} or {@link Buffers}: a kernel may read and
 * write the spare samples after {@code n}. Rows are mirrored at their ends.
 */
public final class Kernels {
  private static final Family FAMILY = choose();

  public static final Elementary MATH = FAMILY.math();
  public static final Stencils STENCILS = FAMILY.stencils();
  public static final Packing PACKING = FAMILY.packing();

  private Kernels() {}

  /** One implementation of every kernel. */
  public record Family(String name, Elementary math, Stencils stencils, Packing packing) {}

  /** The path in use: "vector" or "plain". */
  public static String path() {
    return FAMILY.name();
  }

  private static Family choose() {
    Family plain = new Family("plain", new Elementary(), new Stencils(), new Packing());
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return plain;
    }
    try {
      return (Family)
          Class.forName("nightjar.compute.vector.Lanes")
              .getMethod("kernels", Family.class)
              .invoke(null, plain);
    } catch (ReflectiveOperationException | LinkageError e) {
      // The module is incubating, so a later JDK may have changed it.
      return plain;
    }
  }
}
