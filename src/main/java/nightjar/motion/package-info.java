/** What changes from frame to frame: scene cuts, flow and warping. Internal: may change freely. */
package nightjar.motion;
