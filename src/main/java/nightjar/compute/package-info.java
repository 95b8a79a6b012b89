/** Threads, buffers, progress and cancelling, and the row kernels. Internal: may change freely. */
package nightjar.compute;
