package nightjar.method.denoise;

import static nightjar.filter.BlockDct.AREA;
import static nightjar.method.denoise.BlockMatches.GROUP;
import static nightjar.method.denoise.BlockMatches.REACH;
import static nightjar.method.denoise.BlockMatches.STEP;

import java.util.ArrayList;
import java.util.List;
import nightjar.image.Frame;
import nightjar.image.Kernel;
import nightjar.image.Planes;
import nightjar.image.Shape;

/**
 * {@link GroupWiener} on a device, a line of squares at a time: the groups of a whole frame would
 * take 64 times its memory, and one launch could outlast a display's watchdog.
 */
final class GroupKernels {
  /** The pixels that a square writes. Its blocks give nothing to other squares. */
  static final int SQUARE = 188;

  private GroupKernels() {}

  static Frame filtered(Planes noisy, Planes pilot, BlockNoise noise) {
    Shape shape = noisy.shape();
    int across = blocks(shape.width());
    Shape line = new Shape(across, blocks(Math.min(SQUARE, shape.height())), 2 * GROUP * AREA + 1);
    Frame table = noise.table(shape.channels());
    List<Kernel> parts = new ArrayList<>();
    for (int top = 0; top < shape.height(); top += SQUARE) {
      int first = top / STEP;
      int down = blocks(Math.min(SQUARE, shape.height() - top));
      Frame matches =
          Kernel.of("group_matches", pilot)
              .with(REACH, first)
              .result(new Shape(across, down, 2 * GROUP));
      Kernel shrink = Kernel.of("group_wiener", noisy, noise.variance(), table, pilot, matches);
      for (int c = 0; c < shape.channels(); c++) {
        Frame groups = shrink.with(Shrinkage.LEAST_VARIANCE, c, first).result(line);
        parts.add(
            Kernel.of("group_averaged", groups, table, matches).with(SQUARE, REACH, c, first));
      }
    }
    return Kernel.result(shape, parts);
  }

  /** The first block hangs half outside the frame. */
  private static int blocks(int pixels) {
    return (pixels + STEP - 1) / STEP + 1;
  }
}
