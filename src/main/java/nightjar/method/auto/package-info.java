/**
 * One-click enhancement that first tells what kind of picture it has. Internal: may change freely.
 */
package nightjar.method.auto;
