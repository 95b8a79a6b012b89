/**
 * The row kernels in the Vector API, loaded only when {@code jdk.incubator.vector} is present.
 * Internal: may change freely.
 *
 * <p>Only calls that run unchanged, and compile to single instructions, on JDK 17 to 25 are used:
 * no masked loads, no float-to-int casts and no two-vector shuffles.
 */
package nightjar.compute.vector;
