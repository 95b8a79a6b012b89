/** Internal. Video files through FFmpeg, and folders of numbered frames. */
package nightjar.io.video;
