package nightjar.compute.vector;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;
import nightjar.compute.Kernels.Family;
import nightjar.compute.Packing;
import nightjar.compute.Rows;

/** The vector width of this processor, and the way in to the vector kernels. */
public final class Lanes {
  static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  static final int COUNT = FLOATS.length();

  private Lanes() {}

  /** The vector kernels. Throws on a processor whose vectors they are not written for. */
  public static Family kernels() {
    if (COUNT < 4 || COUNT > Rows.LANES) {
      throw new UnsupportedOperationException("unsuitable processor");
    }
    // Widening bytes takes a quarter of a vector, and the API has none under 64 bits.
    Packing packing = COUNT >= 8 ? new VectorPacking() : new Packing();
    return new Family("vector", new VectorElementary(), new VectorStencils(), packing);
  }
}
