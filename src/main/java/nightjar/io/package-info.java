/** Image files, read into and written from an ImagePlus. Internal: may change freely. */
package nightjar.io;
