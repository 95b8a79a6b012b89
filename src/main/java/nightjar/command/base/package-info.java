/**
 * What all commands share: keys, their checking, the catalogue and the processing record. Internal:
 * may change freely.
 */
package nightjar.command.base;
