package nightjar.method.hdr;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import nightjar.compute.Kernels;
import nightjar.compute.Rows;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Stage;

/**
 * The logarithm of a frame's radiance: the mean of what it and its aligned neighbours measured,
 * weighted by the square of Debevec and Malik's hat, which falls from mid-grey to black and white.
 *
 * <p>Readings: a neighbour counts only where its flow is trusted and it can have seen the same
 * light as the frame itself, so what moves keeps one exposure and leaves no ghost. Where the frame
 * is clipped and cannot tell, the brightest view is believed, since what passes in front of a
 * highlight is darker than it.
 */
final class Merge extends Stage {
  /** A neighbour's weight is gone when its light misses the frame's by this, as a logarithm. */
  private static final float DISAGREEMENT = 0.2f;

  /** The longest exposure's weight at black, so that black has one radiance in every frame. */
  private static final float AT_BLACK = 4e-4f;

  /** The weight of the frame's own light, or the brightest, where nothing else has any. */
  private static final float LAST_RESORT = 1e-7f;

  /**
   * The share of a neighbour that is not trusted. It tells only where the frame itself is black.
   */
  private static final float DOUBTED = 0.01f;

  private static final float CLIPPED_ROOT = (float) Math.sqrt(Sensor.CLIPPED);

  private final List<View> views;
  private final List<Sensor> sensors;
  private final double longest;

  /**
   * A frame aligned with the one in hand.
   *
   * @param trust one channel; that of the frame itself is not read
   * @param level the logarithm of its exposure over the shortest
   */
  record View(Frame picture, Frame trust, double level) {}

  /** The first view is the frame itself; {@code longest} is the cycle's highest level. */
  Merge(List<View> views, List<Sensor> sensors, double longest) {
    super(
        views.get(0).picture.shape(),
        views.stream()
            .flatMap(view -> Stream.of(view.picture.here(), view.trust.here()))
            .toArray(Input[]::new));
    this.views = views;
    this.sensors = sensors;
    this.longest = longest;
  }

  @Override
  protected RowMaker start(Band band) {
    return new Merger(band);
  }

  /** One band's rows. */
  private final class Merger implements RowMaker {
    private final Band band;
    private final int n = shape().width();

    /** The square roots of the values, by view and channel. */
    private final float[][][] roots;

    /** The range that the logarithm of the radiance must lie in. */
    private final float[][] least;

    private final float[][] most;
    private final float[] total;
    private final float[][] shares;

    /** Each exposure counts once, however many views have it: then all frames weigh alike. */
    private final float[] parts = new float[views.size()];

    Merger(Band band) {
      this.band = band;
      roots = band.buffers().block(views.size(), sensors.size(), n);
      least = band.rows(sensors.size());
      most = band.rows(sensors.size());
      total = band.row();
      shares = band.rows(views.size());
      for (int k = 0; k < parts.length; k++) {
        double level = views.get(k).level;
        parts[k] = 1f / views.stream().filter(view -> view.level == level).count();
      }
    }

    @Override
    public void make(int y, float[][] out) {
      for (int k = 0; k < roots.length; k++) {
        read(band.window(views.get(k).picture).at(y), roots[k]);
      }
      for (int c = 0; c < out.length; c++) {
        bound(c, out[c]);
      }
      Arrays.fill(shares[0], 1);
      for (int k = 1; k < roots.length; k++) {
        Kernels.math().clamp(band.window(views.get(k).trust).at(y)[0], DOUBTED, 1, shares[k], n);
        compare(k, 0);
        for (int c = 0; c < out.length; c++) {
          raise(k, c, out[c]);
        }
      }
      for (int k = 1; k < roots.length; k++) {
        compare(k, CLIPPED_ROOT);
      }
      for (int c = 0; c < out.length; c++) {
        Rows.affine(out[c], LAST_RESORT, 0, out[c], n);
        Arrays.fill(total, LAST_RESORT);
        for (int k = 0; k < roots.length; k++) {
          add(k, c, out[c]);
        }
        Rows.divide(out[c], total, out[c], n);
      }
    }

    private void read(float[][] values, float[][] out) {
      for (int c = 0; c < out.length; c++) {
        float[] root = out[c];
        Kernels.math().clamp(values[c], 0, 1, root, n);
        for (int i = 0; i < n; i++) {
          root[i] = (float) Math.sqrt(root[i]);
        }
      }
    }

    /** Finds the range of the light from the frame itself, and the best {@code guess} of it. */
    private void bound(int c, float[] guess) {
      Sensor sensor = sensors.get(c);
      float own = (float) views.get(0).level;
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
    private void raise(int k, int c, float[] guess) {
      Sensor sensor = sensors.get(c);
      float level = (float) views.get(k).level;
      for (int i = 0; i < n; i++) {
        if (roots[0][c][i] >= CLIPPED_ROOT && shares[k][i] > 0) {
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
    private void compare(int k, float from) {
      float level = (float) views.get(k).level;
      float[] share = shares[k];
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

    private void add(int k, int c, float[] sum) {
      float level = (float) views.get(k).level;
      float atBlack = views.get(k).level == longest ? AT_BLACK : 0;
      Table hat = sensors.get(c).weight();
      Table light = sensors.get(c).light();
      float[] root = roots[k][c];
      for (int i = 0; i < n; i++) {
        float weight = parts[k] * shares[k][i] * (hat.at(root[i]) + (root[i] < 0.5f ? atBlack : 0));
        sum[i] += weight * (light.at(root[i]) - level);
        total[i] += weight;
      }
    }
  }
}
