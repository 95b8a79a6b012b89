/**
 * Users' images as hyperstacks, and results in the form that the input had: ImagePlus, Dataset,
 * ImgPlus or any ImgLib2 image. Internal: may change freely.
 */
package nightjar.adapter;
