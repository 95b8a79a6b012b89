/**
 * Perception-driven progressive fusion: Zhang, Nie, Zhang and Xiao. Dehazing and HDR build on it.
 * Internal: may change freely.
 */
package nightjar.method.fusion;
