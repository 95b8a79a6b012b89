/**
 * The CUDA and OpenCL drivers, and the choice and check of a device. Only {@code Cuda*} names a
 * class of JCuda, and only {@code OpenCl*} one of JOCL. Internal: may change freely.
 */
package nightjar.gpu;
