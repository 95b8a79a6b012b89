/**
 * Internal. What ImageJ loads first. It is compiled for Java 8 and uses nothing else of Nightjar's,
 * so that it can say what is wrong when the rest cannot load.
 */
package nightjar.imagej.boot;
