/**
 * Shading and colour refinement, after Vazquez-Corral, Finlayson and Herranz. Internal: may change
 * freely.
 */
package nightjar.method.refine;
