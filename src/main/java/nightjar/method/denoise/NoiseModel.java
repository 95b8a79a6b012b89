package nightjar.method.denoise;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import nightjar.filter.Gauss5;
import nightjar.image.Frame;
import nightjar.image.Planes;

/**
 * A frame's noise: how its variance follows brightness, and how it is shared among colours and
 * frequencies. Brightness is the mean of the channels, and all values are in the frame's units.
 */
final class NoiseModel {
  private final NoiseCurve curve;
  private final Spectrum spectrum;
  private final double typical;
  private final double fresh;

  /** A model of a frame whose median brightness is {@code typical}. */
  NoiseModel(NoiseCurve curve, Spectrum spectrum, double typical) {
    this(curve, spectrum, typical, 1);
  }

  private NoiseModel(NoiseCurve curve, Spectrum spectrum, double typical, double fresh) {
    this.fresh = fresh;
    this.curve = curve;
    this.spectrum = spectrum;
    this.typical = typical;
  }

  /** White noise of one level everywhere, in these shares for each opponent channel. */
  static NoiseModel white(double sigma, double... shares) {
    return new NoiseModel(NoiseCurve.constant(sigma * sigma), Spectrum.white(shares), 0);
  }

  /** The standard deviation of one channel's sample where the frame is this bright. */
  double sigma(double brightness) {
    return Math.sqrt(curve.at((float) brightness) * spectrum.ofPixel());
  }

  /** The standard deviation at the frame's median brightness. */
  double sigma() {
    return sigma(typical);
  }

  /** This noise with its standard deviation multiplied. */
  NoiseModel times(double factor) {
    return new NoiseModel(curve.times(factor * factor), spectrum, typical, fresh);
  }

  /** This noise, of whose variance only a share is new in each frame. */
  NoiseModel withFresh(double share) {
    return new NoiseModel(curve, spectrum, typical, share);
  }

  /**
   * The share that averaging over time can remove. A codec carries the rest from frame to frame.
   */
  double fresh() {
    return fresh;
  }

  Spectrum spectrum() {
    return spectrum;
  }

  /** The finest octave's variance in each 2×2 cell of a frame in opponent colours. */
  Frame cells(Planes opponent) {
    return curve.at(new Gauss5(Scales.halved(opponent, 1), 1.2));
  }

  /** The model as numbers, any weighted mean of which is a model again. */
  double[] values() {
    return DoubleStream.concat(
            DoubleStream.concat(DoubleStream.of(typical, fresh), Arrays.stream(curve.values())),
            Arrays.stream(spectrum.shares()))
        .toArray();
  }

  static NoiseModel fromValues(double[] values) {
    int shares = 2 + NoiseCurve.VALUES;
    return new NoiseModel(
        new NoiseCurve(Arrays.copyOfRange(values, 2, shares)),
        new Spectrum(Arrays.copyOfRange(values, shares, values.length)),
        values[0],
        values[1]);
  }
}
