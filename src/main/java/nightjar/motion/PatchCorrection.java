package nightjar.motion;

/**
 * The paper's correspondence correction: 7×7 patches look for a better match in a shrinking window
 * around where the field points. This finds what is too small or too fast for a coarser level.
 *
 * <p>Reading: there is one round on each level of the brightened frames, not one before each fusion
 * step, and the window is about 20 pixels at the finest. Only a patch that matches far worse than
 * is usual searches, and it moves only for a far better match: otherwise it would follow the noise.
 */
final class PatchCorrection {
  private static final int RADIUS = 3;
  private static final int SIDE = 2 * RADIUS + 1;
  private static final int STEP = 4;

  /** A patch searches if its squared error is this many times the median. */
  private static final float SUSPECT = 4f;

  /** The share of its error that a new match must get below. */
  private static final float CONVINCING = 0.5f;

  private final Grid here;
  private final Grid there;
  private final Field field;

  private float bestAcross;
  private float bestDown;
  private float bestError;

  PatchCorrection(Grid here, Grid there, Field field) {
    this.here = here;
    this.there = there;
    this.field = field;
  }

  /** Corrects the field in place. */
  void apply() {
    if (here.width < SIDE || here.height < SIDE) {
      return;
    }
    Grid mismatch = here.minus(field.pull(there));
    int columns = (here.width - SIDE) / STEP + 1;
    float[] errors = new float[columns * ((here.height - SIDE) / STEP + 1)];
    Magnitudes usual = new Magnitudes();
    for (int k = 0; k < errors.length; k++) {
      errors[k] = energy(mismatch, k % columns * STEP, k / columns * STEP);
      usual.add(errors[k]);
    }
    float suspect = SUSPECT * usual.median() + Refinement.LEAST_MISMATCH;
    for (int k = 0; k < errors.length; k++) {
      int x = RADIUS + k % columns * STEP;
      int y = RADIUS + k / columns * STEP;
      if (errors[k] > suspect && search(x, y, errors[k])) {
        adopt(x, y);
      }
    }
    field.across().rimmed();
    field.down().rimmed();
  }

  private static float energy(Grid mismatch, int left, int top) {
    float sum = 0;
    for (int y = top; y < top + SIDE; y++) {
      float row = 0;
      int first = mismatch.index(left, y);
      for (int k = 0; k < SIDE; k++) {
        row += mismatch.samples[first + k] * mismatch.samples[first + k];
      }
      sum += row;
    }
    return sum;
  }

  /** Whether some match is far better than {@code error}. The three scans span 11 samples. */
  private boolean search(int x, int y, float error) {
    int centre = here.index(x, y);
    bestAcross = field.across().samples[centre];
    bestDown = field.down().samples[centre];
    bestError = error;
    if (!there.holds(x + bestAcross, y + bestDown)) {
      return false;
    }
    consider(x, y, 0, 0);
    borrow(x, y, x - SIDE, y);
    borrow(x, y, x + SIDE, y);
    borrow(x, y, x, y - SIDE);
    borrow(x, y, x, y + SIDE);
    scan(x, y, 2, 2);
    scan(x, y, 1, 1);
    scan(x, y, 1, 0.5f);
    return bestError < CONVINCING * error;
  }

  /** Tries the places up to {@code reach} steps from the best so far. */
  private void scan(int x, int y, int reach, float step) {
    float across = bestAcross;
    float down = bestDown;
    for (int dy = -reach; dy <= reach; dy++) {
      for (int dx = -reach; dx <= reach; dx++) {
        consider(x, y, across + dx * step, down + dy * step);
      }
    }
  }

  private void borrow(int x, int y, int fromX, int fromY) {
    consider(x, y, field.across().at(fromX, fromY), field.down().at(fromX, fromY));
  }

  private void consider(int x, int y, float across, float down) {
    float left = x - RADIUS + across;
    float top = y - RADIUS + down;
    if (!(left >= 0 && top >= 0 && left <= there.width - SIDE && top <= there.height - SIDE)) {
      return;
    }
    int from = here.index(x - RADIUS, y - RADIUS);
    int to = there.index((int) left, (int) top);
    float right = left - (int) left;
    float below = top - (int) top;
    float error = 0;
    for (int row = 0; row < SIDE && error < bestError; row++) {
      for (int k = row * here.stride, end = k + SIDE; k < end; k++) {
        float difference = here.samples[from + k] - there.between(to + k, right, below);
        error += difference * difference;
      }
    }
    if (error < bestError) {
      bestError = error;
      bestAcross = across;
      bestDown = down;
    }
  }

  /** Gives the best match to the middle of the patch. */
  private void adopt(int x, int y) {
    for (int dy = -STEP / 2; dy <= STEP / 2; dy++) {
      for (int dx = -STEP / 2; dx <= STEP / 2; dx++) {
        int i = here.index(x + dx, y + dy);
        field.across().samples[i] = bestAcross;
        field.down().samples[i] = bestDown;
      }
    }
  }
}
