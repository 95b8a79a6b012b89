/**
 * One SciJava command for each method, and the only place where a parameter is declared.
 *
 * <p>The classes' names and their parameters' names are public and stay as they are. Run them with
 * {@code CommandService}; the methods that they inherit are internal.
 */
package nightjar.command;
