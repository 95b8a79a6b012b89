/** High dynamic range from frames whose exposure alternates. Internal: may change freely. */
package nightjar.method.hdr;
