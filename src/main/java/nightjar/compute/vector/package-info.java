/**
 * The row kernels in the Vector API, loaded only when {@code jdk.incubator.vector} is present.
 * Internal: may change freely.
 *
 * <p>Each does its plain twin's operations in the same order, with no fused multiply-add, so that
 * the bits are the same. No method takes or returns a vector, and each short loop runs {@link
 * nightjar.compute.vector.Alone}: where the JIT gives up inlining, every vector becomes an object.
 * Only calls that compile to instructions on JDK 17 to 25 are used: no masked loads, no
 * float-to-int casts and no two-vector shuffles.
 */
package nightjar.compute.vector;
