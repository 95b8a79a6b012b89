/** The public Java API: an ImgLib2 image, its axes and a method in, a new ImgLib2 image out. */
package nightjar;
