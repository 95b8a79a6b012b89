package nightjar.method.hdr;

import java.util.Arrays;
import java.util.List;
import nightjar.image.Band;
import nightjar.image.Stage;
import nightjar.method.hdr.Merge.View;

/**
 * How far each aligned neighbour can have seen the same light as the frame, pixel by pixel: one
 * channel for each neighbour, from 0 to 1. Then come the frame's channels, with the best guess at
 * the logarithm of its radiance where no view measures it.
 *
 * <p>Reading: where the frame is clipped and cannot tell, the brightest view is believed, since
 * what passes in front of a highlight is darker than it.
 */
final class Agreement extends Stage {
  /** A neighbour's share is gone when its light misses the frame's by this, as a logarithm. */
  private static final float DISAGREEMENT = 0.2f;

  private final List<View> views;
  private final List<Sensor> sensors;

  /** The first view is the frame itself. The pictures are the square roots of the values. */
  Agreement(List<View> views, List<Sensor> sensors) {
    super(
        views.get(0).picture().shape().withChannels(views.size() - 1 + sensors.size()),
        views.stream().map(view -> view.picture().here()).toArray(Input[]::new));
    this.views = views;
    this.sensors = sensors;
  }

  @Override
  protected RowMaker start(Band band) {
    return new Judge(band);
  }

  /** One band's rows. */
  private final class Judge implements RowMaker {
    private final Band band;
    private final int n = shape().width();

    /** By view and channel. */
    private final float[][][] roots = new float[views.size()][][];

    /** The range that the logarithm of the radiance must lie in. */
    private final float[][] least;

    private final float[][] most;

    Judge(Band band) {
      this.band = band;
      least = band.rows(sensors.size());
      most = band.rows(sensors.size());
    }

    @Override
    public void make(int y, float[][] out) {
      Arrays.setAll(roots, k -> band.window(views.get(k).picture()).at(y));
      int guesses = roots.length - 1;
      for (int c = 0; c < least.length; c++) {
        bound(c, out[guesses + c]);
      }
      for (int k = 1; k < roots.length; k++) {
        Arrays.fill(out[k - 1], 1);
        compare(k, 0, out[k - 1]);
        for (int c = 0; c < least.length; c++) {
          raise(k, c, out[k - 1], out[guesses + c]);
        }
      }
      for (int k = 1; k < roots.length; k++) {
        compare(k, Sensor.CLIPPED_ROOT, out[k - 1]);
      }
    }

    /** Finds the range of the light from the frame itself, and the best {@code guess} of it. */
    private void bound(int c, float[] guess) {
      Sensor sensor = sensors.get(c);
      float own = (float) views.get(0).level();
      for (int i = 0; i < n; i++) {
        float root = roots[0][c][i];
        guess[i] = sensor.light().at(root) - own;
        least[c][i] = sensor.least().at(root) - own;
        most[c][i] = sensor.most().at(root) - own;
      }
    }

    /**
     * Raises both where the frame is clipped and a view that fits its other channels is brighter.
     */
    private void raise(int k, int c, float[] share, float[] guess) {
      Sensor sensor = sensors.get(c);
      float level = (float) views.get(k).level();
      for (int i = 0; i < n; i++) {
        if (roots[0][c][i] >= Sensor.CLIPPED_ROOT && share[i] > 0) {
          float atLeast = sensor.least().at(roots[k][c][i]) - level;
          if (atLeast > least[c][i]) {
            least[c][i] = atLeast;
            guess[i] = sensor.light().at(roots[k][c][i]) - level;
          }
        }
      }
    }

    /**
     * Lowers a view's share where its range of possible light misses that, in the pixels whose own
     * root is at least {@code from}.
     */
    private void compare(int k, float from, float[] share) {
      float level = (float) views.get(k).level();
      for (int c = 0; c < least.length; c++) {
        Sensor sensor = sensors.get(c);
        float[] root = roots[k][c];
        for (int i = 0; i < n; i++) {
          if (roots[0][c][i] >= from) {
            float above = sensor.least().at(root[i]) - level - most[c][i];
            float below = least[c][i] - (sensor.most().at(root[i]) - level);
            if (above > 0 || below > 0) {
              share[i] = Math.min(share[i], Math.max(0, 1 - Math.max(above, below) / DISAGREEMENT));
            }
          }
        }
      }
    }
  }
}
