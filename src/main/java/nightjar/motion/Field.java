package nightjar.motion;

import nightjar.compute.Job;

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
      Refinement refinement = new Refinement(here, there, field);
      refinement.step();
      new PatchCorrection(here, there, field).apply();
      for (int warp = 1; warp < FINEST_WARPS + level; warp++) {
        job.checkCancelled();
        refinement.step();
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
    Grid pulled = there.blank();
    for (int y = 0; y < there.height; y++) {
      for (int x = 0, i = there.index(0, y); x < there.width; x++, i++) {
        pulled.samples[i] = there.at(x + across.samples[i], y + down.samples[i]);
      }
    }
    return pulled.rimmed();
  }

  /** This motion followed by {@code next}. */
  Field then(Field next) {
    Field sum = new Field(pull(next.across), pull(next.down));
    add(across.samples, sum.across.samples);
    add(down.samples, sum.down.samples);
    return sum;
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
