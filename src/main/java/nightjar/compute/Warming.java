package nightjar.compute;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import nightjar.compute.Kernels.Family;

/** Runs kernels on spare rows until the JIT has made them fast, which only a clock can tell. */
final class Warming {
  private static final int WIDTH = 1000;
  private static final long PATIENCE = TimeUnit.SECONDS.toNanos(20);
  private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(2);
  private static final int CALLS = 20;

  /** Code that is not compiled yet is slower by far more than this. */
  private static final int COMPILED_WITHIN = 2;

  private Warming() {}

  /** Whether each of the candidate's kernels comes to run at the other family's speed, in time. */
  static boolean overtakes(Family candidate, Family other) {
    long deadline = System.nanoTime() + PATIENCE;
    try (Buffers buffers = new Buffers()) {
      for (Consumer<Family> kernel : kernels(buffers)) {
        while (time(kernel, candidate) > COMPILED_WITHIN * time(kernel, other)) {
          if (System.nanoTime() > deadline) {
            return false;
          }
          LockSupport.parkNanos(PAUSE);
        }
      }
      return true;
    }
  }

  /** The shortest of several calls, since the machine is busy with the real work. */
  private static long time(Consumer<Family> kernel, Family family) {
    long best = Long.MAX_VALUE;
    for (int i = 0; i < CALLS; i++) {
      long start = System.nanoTime();
      kernel.accept(family);
      best = Math.min(best, System.nanoTime() - start);
    }
    return best;
  }

  private static List<Consumer<Family>> kernels(Buffers buffers) {
    float[] in = Rows.allocate(WIDTH);
    Rows.affine(in, 0, 0.5f, in, WIDTH);
    float[][] five = {in, in, in, in, in};
    float[][] out = buffers.rows(3, WIDTH);
    Map<Family, BilateralWindow> windows = new HashMap<>();
    float[][][] channels = {five, five, five};
    int[] pixels = new int[WIDTH];
    short[] shorts = new short[WIDTH];
    byte[] bytes = new byte[WIDTH];
    return List.of(
        k ->
            windows
                .computeIfAbsent(k, key -> k.stencils().bilateral(WIDTH, buffers))
                .filter(five, channels, out),
        k -> k.stencils().across(in, Taps.BINOMIAL, out[0], WIDTH, out[1]),
        k -> k.stencils().comb(in, 0, 1, 4, out[0], WIDTH - 3, out[1]),
        k -> k.stencils().reduce(in, out[0], WIDTH),
        k -> k.stencils().expand(in, out[0], WIDTH),
        k -> k.stencils().contrast(five, out[0], WIDTH, out[1]),
        k -> k.math().log(in, out[0], WIDTH),
        k -> k.math().exp(in, out[0], WIDTH),
        k -> k.math().cappedPower(in, in, 1, in, 1, out[0], WIDTH),
        k -> k.math().clamp(in, 0, 1, out[0], WIDTH),
        k -> k.packing().unpackColour(pixels, 0, out, WIDTH),
        k -> k.packing().packColour(five, pixels, 0, pixels, 0, WIDTH),
        k -> k.packing().unpack(pixels, 0, 8, out[0], WIDTH),
        k -> k.packing().unpack(shorts, 0, out[0], WIDTH),
        k -> k.packing().unpack(bytes, 0, out[0], WIDTH),
        k -> k.packing().pack(in, pixels, 0, 8, WIDTH),
        k -> k.packing().pack(in, shorts, 0, WIDTH),
        k -> k.packing().pack(in, bytes, 0, WIDTH));
  }
}
