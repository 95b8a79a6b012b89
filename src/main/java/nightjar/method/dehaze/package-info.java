/** Dehazing by progressive fusion. Internal: may change freely. */
package nightjar.method.dehaze;
