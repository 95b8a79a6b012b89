/** Internal. JPEG, PNG, BMP, WebP and GIF. */
package nightjar.io.photo;
