/** Internal. Puts Nightjar into a Fiji or an ImageJ. */
package nightjar.cli.install;
