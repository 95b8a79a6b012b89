package nightjar.method.chromaticity;

/**
 * One virtual exposure. Lower values of either are brighter.
 *
 * @param alpha how firmly dark pixels are held back
 * @param gamma the exponent, which also desaturates
 */
public record Exposure(double alpha, double gamma) {}
