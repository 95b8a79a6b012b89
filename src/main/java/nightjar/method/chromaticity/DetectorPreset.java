package nightjar.method.chromaticity;

import nightjar.image.Series;
import nightjar.image.Shape;
import nightjar.method.Context;
import nightjar.method.Method;

/** The paper's setting for a face detector's input: Ac of the image alone, with f = y². */
public final class DetectorPreset implements Method {
  private static final Exposure EXPOSURE = new Exposure(0.25, 0.6);

  @Override
  public Series apply(Series input, Context context) {
    return input.map((image, work) -> new Chromaticity(image, Penalty.SQUARE).at(EXPOSURE));
  }

  @Override
  public long workingBytes(Shape shape) {
    return 0;
  }

  @Override
  public String description() {
    return "adaptive chromaticity with the detector preset (Shekhar et al. 2023,"
        + " doi:10.24132/JWSCG.2023.2), a non-linear change of each pixel's brightness";
  }
}
