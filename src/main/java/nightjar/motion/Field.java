package nightjar.motion;

import java.util.Arrays;
import nightjar.compute.Buffers;
import nightjar.compute.Job;
import nightjar.compute.Rows;

/**
 * How far each sample of one pyramid level moves, in that level's samples.
 *
 * @param across to the right
 * @param down downwards
 */
record Field(Grid across, Grid down) {
  /** How often the finest level is warped and refined; each coarser one, being cheap, once more. */
  private static final int FINEST_WARPS = 3;

  /** The motion between two frames, from coarse to fine. */
  static Field between(Pyramid from, Pyramid to, Job job) {
    int top = from.textures().size() - 1;
    Field field = still(from.textures().get(top));
    Camera camera = new Camera();
    for (int level = top; level >= 0; level--) {
      Grid here = from.textures().get(level);
      Grid there = to.textures().get(level);
      field = level == top ? field : field.doubled(here);
      camera.descend();
      camera.fit(here, there);
      camera.claim(here, there, field);
      try (Buffers buffers = new Buffers()) {
        Refinement refinement = new Refinement(here, there, buffers);
        refinement.improve(field, 1);
        new PatchCorrection(here, there, field).apply();
        job.checkCancelled();
        refinement.improve(field, FINEST_WARPS + level - 1);
      }
    }
    camera.claimFlat(from.grey(), field);
    return field;
  }

  /** No motion, at the size of {@code level}. */
  static Field still(Grid level) {
    return new Field(level.blank(), level.blank());
  }

  /** The samples of {@code there} at the places that this field points to. */
  Grid pull(Grid there) {
    return pullAll(there)[0];
  }

  /** This motion followed by {@code next}. */
  Field then(Field next) {
    Grid[] sum = pullAll(next.across, next.down);
    add(across.samples, sum[0].samples);
    add(down.samples, sum[1].samples);
    return new Field(sum[0], sum[1]);
  }

  private Grid[] pullAll(Grid... planes) {
    Grid[] pulled = Arrays.stream(planes).map(Grid::blank).toArray(Grid[]::new);
    int n = across.width;
    float[][] rows = Buffers.allocate(1, 5, n)[0];
    float[] columns = rows[0];
    float[] xs = rows[1];
    float[] ys = rows[2];
    for (int x = 0; x < n; x++) {
      columns[x] = x;
    }
    for (int y = 0; y < across.height; y++) {
      int first = across.index(0, y);
      System.arraycopy(across.samples, first, xs, 0, n);
      System.arraycopy(down.samples, first, ys, 0, n);
      Rows.add(xs, columns, xs, n);
      Rows.affine(ys, 1, y, ys, n);
      across.locate(xs, ys, rows[3], n);
      for (int k = 0; k < planes.length; k++) {
        planes[k].read(rows[3], xs, ys, rows[4], n);
        System.arraycopy(rows[4], 0, pulled[k].samples, first, n);
      }
    }
    Arrays.stream(pulled).forEach(Grid::rimmed);
    return pulled;
  }

  private static void add(float[] term, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += term[i];
    }
  }

  private Field doubled(Grid fine) {
    return new Field(
        across.doubled(fine.width, fine.height, 2), down.doubled(fine.width, fine.height, 2));
  }
}
