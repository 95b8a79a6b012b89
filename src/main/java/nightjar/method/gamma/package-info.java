/** Adaptive gamma correction with back-projection (AGCLDA). Internal: may change freely. */
package nightjar.method.gamma;
