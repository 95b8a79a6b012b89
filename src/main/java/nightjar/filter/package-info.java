/** Blurs, pyramids and the blend, as stages over float frames. Internal: may change freely. */
package nightjar.filter;
