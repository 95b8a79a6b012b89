/**
 * Float frames and the lazy stages between them, series, levels, and the way in from ImgLib2.
 * Internal: may change freely.
 */
package nightjar.image;
