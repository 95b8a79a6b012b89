/** Measures of image quality, with and without a reference. Internal: may change freely. */
package nightjar.quality;
