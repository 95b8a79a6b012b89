package nightjar.method.denoise;

import static nightjar.filter.BlockDct.AREA;
import static nightjar.filter.BlockDct.SIDE;

import java.util.Arrays;

/**
 * How noise is shared among the opponent channels and among octaves of frequency, finest first. The
 * finest octave's shares add up to 1. White noise has the same share in every octave; demosaicing,
 * compression and a camera's own filters leave more in the coarse ones.
 */
final class Spectrum {
  static final int OCTAVES = 4;

  /** The middle of the finest octave, in half cycles per block. */
  private static final double FINEST = 8;

  private final double[] shares;

  /** From {@link #OCTAVES} shares for each channel in turn. */
  Spectrum(double[] shares) {
    this.shares = shares.clone();
  }

  /** White noise, in these shares for each channel. */
  static Spectrum white(double... channels) {
    double[] shares = new double[channels.length * OCTAVES];
    Arrays.setAll(shares, i -> channels[i / OCTAVES]);
    return new Spectrum(shares);
  }

  /** How many half cycles a DCT coefficient makes across its block. */
  static double frequency(int coefficient) {
    int u = coefficient % SIDE;
    int v = coefficient / SIDE;
    return Math.sqrt(u * u + v * v);
  }

  double[] shares() {
    return shares.clone();
  }

  double share(int channel, int octave) {
    return shares[channel * OCTAVES + Math.min(octave, OCTAVES - 1)];
  }

  /** One channel's variance in a pixel, as a multiple of all channels' in the finest octave. */
  double ofPixel(int channel) {
    double sum = 0;
    for (float coefficient : ofBlock(channel, 0, 1)) {
      sum += coefficient;
    }
    return sum / AREA;
  }

  /** The same for all channels together. */
  double ofPixel() {
    double sum = 0;
    for (int c = 0; c < shares.length / OCTAVES; c++) {
      sum += ofPixel(c);
    }
    return sum;
  }

  /** Each coefficient's variance in a frame that was halved {@code scale} times, times a factor. */
  float[] ofBlock(int channel, int scale, float factor) {
    float[] block = new float[AREA];
    for (int k = 0; k < AREA; k++) {
      double coarseness = StrictMath.log(FINEST / Math.max(0.5, frequency(k))) / StrictMath.log(2);
      double octave = scale + Math.max(0, coarseness);
      int finer = (int) octave;
      double part = octave - finer;
      double share = (1 - part) * share(channel, finer) + part * share(channel, finer + 1);
      block[k] = (float) (factor * share / (1 << (2 * scale)));
    }
    return block;
  }
}
