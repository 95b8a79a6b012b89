/** Internal. Video files through FFmpeg. */
package nightjar.io.video;
