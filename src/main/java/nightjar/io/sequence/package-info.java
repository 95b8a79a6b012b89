/** A folder of numbered images as one series. Internal: may change freely. */
package nightjar.io.sequence;
