package nightjar.motion;

import java.util.ArrayList;
import java.util.List;
import nightjar.filter.Grey;
import nightjar.filter.Halved;
import nightjar.image.Frame;
import nightjar.image.Planes;
import nightjar.image.Shape;
import nightjar.image.Workspace;

/**
 * A frame as flow is found on it: grey, brightened and reduced. Even the finest level is at most
 * half size, where less than a third of the noise is left.
 *
 * @param grey the finest level
 * @param textures every level, finest first, without most of its shading, so that a change of
 *     lighting is not taken for motion
 */
record Pyramid(Grid grey, List<Grid> textures) {
  /** The finest level has no more samples than half-size HD video. */
  private static final long MOST_SAMPLES = 600_000;

  private static final int LEAST_SIDE = 8;

  /** Brightening is √(x + this): steep enough for shadows, without blowing up their noise. */
  private static final float TOE = 0.25f;

  private static final float BLACK = (float) Math.sqrt(TOE);
  private static final float WHITE = (float) Math.sqrt(1 + TOE);

  private static final float SHADING_REMOVED = 0.8f;

  /** How often a frame of this shape is halved to give the finest level. */
  static int halvings(Shape shape) {
    return shape.halved().pixels() <= MOST_SAMPLES ? 1 : 1 + halvings(shape.halved());
  }

  static Pyramid of(Frame frame, Workspace work) {
    Planes level = Halved.of(Grey.luma(frame), work);
    for (int k = 1; k < halvings(frame.shape()); k++) {
      level = Halved.of(level, work);
    }
    brighten(level);
    Grid finest = grid(level);
    List<Grid> textures = new ArrayList<>();
    Grid fine = finest;
    do {
      level = Halved.of(level, work);
      Grid coarse = grid(level);
      Grid texture = coarse.doubled(fine.width, fine.height, -SHADING_REMOVED);
      for (int i = 0; i < texture.samples.length; i++) {
        texture.samples[i] += fine.samples[i];
      }
      textures.add(texture);
      fine = coarse;
    } while (Math.min(fine.width, fine.height) >= LEAST_SIDE);
    return new Pyramid(finest, textures);
  }

  /** Which of {@code count} equal ranges between black and white a brightened sample lies in. */
  static int range(float sample, int count) {
    return Math.max(0, Math.min(count - 1, (int) ((sample - BLACK) * (count / (WHITE - BLACK)))));
  }

  private static void brighten(Planes level) {
    for (int y = 0; y < level.shape().height(); y++) {
      float[] row = level.at(y)[0];
      for (int x = 0; x < level.shape().width(); x++) {
        row[x] = (float) Math.sqrt(Math.max(0, row[x] + TOE));
      }
    }
  }

  private static Grid grid(Planes level) {
    Grid grid = new Grid(level.shape().width(), level.shape().height());
    for (int y = 0; y < grid.height; y++) {
      System.arraycopy(level.at(y)[0], 0, grid.samples, grid.index(0, y), grid.width);
    }
    return grid.rimmed();
  }
}
