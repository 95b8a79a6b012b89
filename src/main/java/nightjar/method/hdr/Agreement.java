package nightjar.method.hdr;

import java.util.Arrays;
import java.util.List;
import nightjar.compute.Kernels;
import nightjar.compute.Rows;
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

    /** By view and channel, the range that the logarithm of the radiance must lie in. */
    private final float[][][] least = new float[views.size()][][];

    private final float[][][] most = new float[views.size()][][];

    Judge(Band band) {
      this.band = band;
      Arrays.setAll(least, k -> band.rows(sensors.size()));
      Arrays.setAll(most, k -> band.rows(sensors.size()));
    }

    @Override
    public void make(int y, float[][] out) {
      Arrays.setAll(roots, k -> band.window(views.get(k).picture()).at(y));
      int guesses = roots.length - 1;
      for (int c = 0; c < sensors.size(); c++) {
        read(sensors.get(c).light(), 0, c, out[guesses + c]);
        for (int k = 0; k < roots.length; k++) {
          read(sensors.get(c).least(), k, c, least[k][c]);
          read(sensors.get(c).most(), k, c, most[k][c]);
        }
      }
      boolean raised = false;
      for (int k = 1; k < roots.length; k++) {
        compare(k, out[k - 1]);
        for (int c = 0; c < sensors.size(); c++) {
          raised |= raise(k, c, out[k - 1], out[guesses + c]);
        }
      }
      for (int k = 1; raised && k < roots.length; k++) {
        compare(k, out[k - 1]);
      }
    }

    /** A table of light, read at a view's values and freed of its exposure. */
    private void read(Table table, int k, int c, float[] out) {
      table.apply(roots[k][c], 0, out, n);
      Rows.affine(out, 1, (float) -views.get(k).level(), out, n);
    }

    /**
     * Raises the frame's least light and the {@code guess} of it, where the frame is clipped and a
     * view that fits its other channels is brighter. Says whether there was such a place.
     */
    private boolean raise(int k, int c, float[] share, float[] guess) {
      float[] own = roots[0][c];
      boolean raised = false;
      for (int i = 0; i < n; i++) {
        if (own[i] >= Sensor.CLIPPED_ROOT && share[i] > 0 && least[k][c][i] > least[0][c][i]) {
          least[0][c][i] = least[k][c][i];
          guess[i] = sensors.get(c).light().at(roots[k][c][i]) - (float) views.get(k).level();
          raised = true;
        }
      }
      return raised;
    }

    /** A view's share, which falls as its range of possible light misses the frame's. */
    private void compare(int k, float[] share) {
      Arrays.fill(share, 0);
      for (int c = 0; c < sensors.size(); c++) {
        widen(share, least[k][c], most[0][c], n);
        widen(share, least[0][c], most[k][c], n);
      }
      Rows.affine(share, -1 / DISAGREEMENT, 1, share, n);
      Kernels.math().clamp(share, 0, 1, share, n);
    }
  }

  private static void widen(float[] gap, float[] least, float[] most, int n) {
    for (int i = 0; i < n; i++) {
      gap[i] = Math.max(gap[i], least[i] - most[i]);
    }
  }
}
