/**
 * What a method is, and the run that takes an image through one. Each method has a package below
 * this. Internal: may change freely.
 */
package nightjar.method;
