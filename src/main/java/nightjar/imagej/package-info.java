/**
 * Nightjar inside ImageJ: the menu bridge, dialogs and the preview. Internal: may change freely.
 */
package nightjar.imagej;
