package nightjar.filter;

import nightjar.compute.Taps;
import nightjar.image.Frame;

/** The normalised 5×5 Gaussian of each channel. */
public final class Gauss5 extends FiveTap {
  public Gauss5(Frame image, double sigma) {
    super(image, Taps.gaussian(sigma));
  }
}
