package nightjar.method.denoise;

import static nightjar.filter.BlockDct.AREA;
import static nightjar.filter.BlockDct.SIDE;

import java.util.ArrayList;
import java.util.List;
import nightjar.image.Frame;
import nightjar.image.Kernel;
import nightjar.image.Planes;
import nightjar.image.Shape;

/**
 * All the {@link Sheet}s of a frame at once, on a device. A result holds the tiles side by side,
 * each with its margin: the margin steers the Wiener filter, and so must be as the CPU makes it.
 */
final class Mosaic implements Blocks<Frame> {
  private final Planes noisy;
  private final Tile tile;
  private final int columns;
  private final int lines;

  Mosaic(Planes noisy) {
    this.noisy = noisy;
    List<Tile> tiles = Tile.covering(noisy.shape());
    tile = tiles.get(0);
    columns = (int) tiles.stream().filter(other -> other.top() == tile.top()).count();
    lines = tiles.size() / columns;
  }

  @Override
  public Frame threshold(BlockNoise noise, boolean keepMeans, Grids grids) {
    Frame table = noise.table(noisy.shape().channels());
    Kernel shrink =
        Kernel.of("blocks_threshold", noisy, noise.variance(), table)
            .with(
                Shrinkage.LEAST_VARIANCE,
                Shrinkage.LEAST_RATIO,
                Shrinkage.CONTEXT,
                keepMeans ? 1 : 0);
    return sums(shrink, table, grids);
  }

  @Override
  public Frame wiener(Frame pilot, BlockNoise noise, Grids grids) {
    Frame table = noise.table(noisy.shape().channels());
    Kernel shrink = Kernel.of("blocks_wiener", noisy, noise.variance(), table, pilot);
    return sums(shrink.with(Shrinkage.LEAST_VARIANCE), table, grids);
  }

  /** A result as a frame like the noisy one. */
  Frame averaged(Frame sums) {
    return Kernel.of("blocks_averaged", sums)
        .with(tile.across(), tile.down())
        .result(noisy.shape());
  }

  private Frame sums(Kernel shrink, Frame table, Grids grids) {
    int channels = noisy.shape().channels();
    int across = columns * tile.across();
    int down = lines * tile.down();
    List<Kernel> additions = new ArrayList<>();
    for (int grid = 0; grid < grids.ofBrightness(); grid++) {
      double[] layout = {tile.across(), tile.down(), lines, Grids.right(grid), Grids.down(grid)};
      int filtered = grid < grids.ofColour() ? channels : 1;
      Frame blocks = shrink.with(layout).result(new Shape(across, down * filtered, AREA + 1));
      additions.add(Kernel.of("blocks_added", blocks, table).with(layout));
    }
    return Kernel.result(new Shape(SIDE * across, SIDE * down, 2 * channels), additions);
  }
}
