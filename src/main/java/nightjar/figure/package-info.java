/** Pictures that Nightjar draws: contact sheets and the demo scene. Internal: may change freely. */
package nightjar.figure;
