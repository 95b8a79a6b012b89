/** Internal. TIFF and BigTIFF, page by page, with ImageJ's and OME's metadata. */
package nightjar.io.tiff;
