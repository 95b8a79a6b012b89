package nightjar.compute.vector;

import java.util.function.IntUnaryOperator;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;
import nightjar.compute.Kernels.Family;
import nightjar.compute.Rows;

/** The vector width of this processor, and the way in to the vector kernels. */
public final class Lanes {
  static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  static final int COUNT = FLOATS.length();

  private Lanes() {}

  /** The vector kernels, or {@code plain} on a processor where they would be slower. */
  public static Family kernels(Family plain) {
    // Without a fused multiply-add instruction Java emulates it, hundreds of times slower. Every
    // 64-bit ARM has one, and so has every x86 with 256-bit integer vectors.
    boolean fused = COUNT >= 8 || System.getProperty("os.arch", "").equals("aarch64");
    if (!fused || COUNT < 4 || COUNT > Rows.LANES) {
      return plain;
    }
    // Widening bytes takes a quarter of a vector, and the API has none under 64 bits.
    return new Family(
        "vector",
        new VectorElementary(),
        new VectorStencils(),
        COUNT >= 8 ? new VectorPacking() : plain.packing());
  }

  static FloatVector load(float[] row, int i) {
    return FloatVector.fromArray(FLOATS, row, i);
  }

  static FloatVector all(float value) {
    return FloatVector.broadcast(FLOATS, value);
  }

  static VectorShuffle<Float> shuffle(IntUnaryOperator source) {
    return VectorShuffle.fromOp(FLOATS, source);
  }
}
