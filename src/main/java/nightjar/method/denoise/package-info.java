/**
 * Blind denoising of series and stills: motion-compensated filtering of DCT coefficients, and the
 * patch filter of Zhang, Nie, Zhang and Xiao. Internal: may change freely.
 */
package nightjar.method.denoise;
