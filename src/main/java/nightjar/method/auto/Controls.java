package nightjar.method.auto;

/**
 * What the user sets, on top of what is estimated.
 *
 * @param brightness stops of exposure to add
 * @param denoise 0 is off, 1 as much as the gain calls for, and above that smoother
 * @param colour a factor on saturation
 * @param shadows a factor on how far shadows are opened
 * @param balance whether an under-exposed picture's colour cast is reduced
 * @param local whether a pixel's surroundings count; if not, one curve serves the whole frame
 */
public record Controls(
    double brightness,
    double denoise,
    double colour,
    double shadows,
    boolean balance,
    boolean local) {}
