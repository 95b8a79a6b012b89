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
    mismatch.scaleBy(mismatch);
    int columns = (here.width - SIDE) / STEP + 1;
    float[] errors = new float[columns * ((here.height - SIDE) / STEP + 1)];
    float[] sums = new float[here.width];
    float[] spare = new float[here.width];
    Magnitudes usual = new Magnitudes();
    for (int first = 0; first < errors.length; first += columns) {
      mismatch.columnSums(first / columns * STEP, SIDE, sums, spare);
      for (int k = 0; k < columns; k++) {
        for (int x = k * STEP; x < k * STEP + SIDE; x++) {
          errors[first + k] += sums[x];
        }
        usual.add(errors[first + k]);
      }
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

  /**
   * Tries the places up to {@code reach} steps from the best so far; whole steps, on whole samples.
   */
  private void scan(int x, int y, int reach, float step) {
    float across = step < 1 ? bestAcross : Math.round(bestAcross);
    float down = step < 1 ? bestDown : Math.round(bestDown);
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
    float error = right == 0 && below == 0 ? error(from, to) : error(from, to, right, below);
    if (error < bestError) {
      bestError = error;
      bestAcross = across;
      bestDown = down;
    }
  }

  /** The squared error of the patches that begin at two indices, or enough of it to be no best. */
  private float error(int from, int to) {
    float error = 0;
    for (int row = 0; row < SIDE && error < bestError; row++) {
      float sum = 0;
      for (int x = 0, k = row * here.stride; x < SIDE; x++) {
        float difference = here.samples[from + k + x] - there.samples[to + k + x];
        sum += difference * difference;
      }
      error += sum;
    }
    return error;
  }

  private float error(int from, int to, float right, float below) {
    float error = 0;
    for (int row = 0; row < SIDE && error < bestError; row++) {
      float sum = 0;
      for (int x = 0, k = row * here.stride; x < SIDE; x++) {
        float difference = here.samples[from + k + x] - there.between(to + k + x, right, below);
        sum += difference * difference;
      }
      error += sum;
    }
    return error;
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
