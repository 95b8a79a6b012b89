package nightjar.method.denoise;

import static nightjar.filter.BlockDct.AREA;
import static nightjar.filter.BlockDct.SIDE;

import nightjar.filter.Gauss5;
import nightjar.image.Frame;
import nightjar.image.Kernel;
import nightjar.image.Planes;
import nightjar.image.Workspace;

/**
 * The noise of the 8×8 blocks of one frame at one scale: a coefficient's variance is the block's
 * {@code variance} times its place in the {@link #spectrum}.
 *
 * @param cells the variance of a full-size pixel, for each 2×2 cell of this scale
 * @param variance the cells' mean over the block around each
 * @param scale how often the frame has been halved
 */
record BlockNoise(Planes cells, Planes variance, Spectrum shape, int scale, float factor) {
  /** A Gaussian of about the spread of a block, which is four cells wide. */
  private static final double BLOCK_SIGMA = 1.2;

  static BlockNoise of(Planes cells, Spectrum shape, Workspace work) {
    return new BlockNoise(cells, work.store(new Gauss5(cells, BLOCK_SIGMA)), shape, 0, 1);
  }

  BlockNoise halved(Workspace work) {
    Planes coarse = Scales.halve(cells, work);
    Planes blocks = work.store(new Gauss5(coarse, BLOCK_SIGMA));
    return new BlockNoise(coarse, blocks, shape, scale + 1, factor);
  }

  /** This noise with its variance multiplied. */
  BlockNoise times(float more) {
    return new BlockNoise(cells, variance, shape, scale, factor * more);
  }

  float[] spectrum(int channel) {
    return shape.ofBlock(channel, scale, factor);
  }

  /** What kernels look up for a block: the DCT's basis, the window, and each channel's spectrum. */
  Frame table(int channels) {
    float[][] rows = new float[2 + channels][AREA];
    for (int k = 0; k < AREA; k++) {
      int frequency = k / SIDE;
      double wave = StrictMath.cos((k % SIDE + 0.5) * frequency * Math.PI / SIDE);
      rows[0][k] = (float) (wave * Math.sqrt((frequency == 0 ? 1.0 : 2.0) / SIDE));
      rows[1][k] = Shrinkage.window(k);
    }
    for (int c = 0; c < channels; c++) {
      rows[2 + c] = spectrum(c);
    }
    return Kernel.table(rows);
  }
}
