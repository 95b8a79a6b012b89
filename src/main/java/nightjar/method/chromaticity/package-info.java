/**
 * Adaptive chromaticity: Shekhar et al., Journal of WSCG 31, 2023, doi:10.24132/JWSCG.2023.2.
 * Internal: may change freely.
 */
package nightjar.method.chromaticity;
