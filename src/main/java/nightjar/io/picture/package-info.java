/** Internal. What the readers and writers of all image formats share. */
package nightjar.io.picture;
