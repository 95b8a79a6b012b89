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
 * weighted by the square of Debevec and Malik's hat, which falls from mid-grey towards black and
 * white.
 *
 * <p>Reading: a neighbour counts only where its flow is trusted and it can have seen the same light
 * as the frame itself, so what moves keeps one exposure and leaves no ghost. The shortest exposure
 * keeps some weight at white and the longest at black, so that what is beyond every exposure has
 * the same radiance in every frame.
 */
final class Merge extends Stage {
  /** A neighbour's weight is gone when its light misses the frame's by this, as a logarithm. */
  private static final float DISAGREEMENT = 0.2f;

  private static final float LAST_RESORT = 1e-4f;

  /** The frame's own weight where nothing else has any. */
  private static final float OWN = 1e-9f;

  private final List<View> views;
  private final List<Sensor> sensors;
  private final double longest;

  /**
   * A frame aligned with the one in hand.
   *
   * @param trust one channel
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
    private final float[][] roots;
    private final float[][] ownLeast;
    private final float[][] ownMost;
    private final float[][] totals;
    private final float[] share;

    Merger(Band band) {
      this.band = band;
      roots = band.rows(sensors.size());
      ownLeast = band.rows(sensors.size());
      ownMost = band.rows(sensors.size());
      totals = band.rows(sensors.size());
      share = band.row();
    }

    @Override
    public void make(int y, float[][] out) {
      View own = views.get(0);
      read(own, y);
      Arrays.fill(share, 1);
      for (int c = 0; c < out.length; c++) {
        sensors.get(c).least().apply(roots[c], ownLeast[c], n);
        sensors.get(c).most().apply(roots[c], ownMost[c], n);
        Arrays.fill(out[c], 0);
        Arrays.fill(totals[c], 0);
        add(own, c, OWN, out[c]);
      }
      for (View view : views.subList(1, views.size())) {
        read(view, y);
        Rows.copy(band.window(view.trust).at(y)[0], share, n);
        for (int c = 0; c < out.length; c++) {
          compare(c, (float) (view.level - own.level));
        }
        for (int c = 0; c < out.length; c++) {
          add(view, c, 0, out[c]);
        }
      }
      for (int c = 0; c < out.length; c++) {
        Rows.divide(out[c], totals[c], out[c], n);
      }
    }

    private void read(View view, int y) {
      for (int c = 0; c < roots.length; c++) {
        float[] root = roots[c];
        Kernels.math().clamp(band.window(view.picture).at(y)[c], 0, 1, root, n);
        for (int i = 0; i < n; i++) {
          root[i] = (float) Math.sqrt(root[i]);
        }
      }
    }

    /** Lowers the share where the view's range of possible light misses the frame's. */
    private void compare(int c, float step) {
      Sensor sensor = sensors.get(c);
      for (int i = 0; i < n; i++) {
        float above = sensor.least().at(roots[c][i]) - step - ownMost[c][i];
        float below = ownLeast[c][i] - sensor.most().at(roots[c][i]) + step;
        if (above > 0 || below > 0) {
          share[i] = Math.min(share[i], Math.max(0, 1 - Math.max(above, below) / DISAGREEMENT));
        }
      }
    }

    private void add(View view, int c, float least, float[] sum) {
      // Each exposure counts once, however many views have it: then all frames weigh alike.
      float part = 1f / views.stream().filter(other -> other.level == view.level).count();
      float atWhite = view.level == 0 ? LAST_RESORT : 0;
      float atBlack = view.level == longest ? LAST_RESORT : 0;
      float level = (float) view.level;
      Table light = sensors.get(c).light();
      float[] root = roots[c];
      float[] total = totals[c];
      for (int i = 0; i < n; i++) {
        float value = root[i] * root[i];
        float hat = value < 0.5f ? value * value + atBlack : fall(value) + atWhite;
        float weight = part * share[i] * hat + least;
        sum[i] += weight * (light.at(root[i]) - level);
        total[i] += weight;
      }
    }
  }

  /** The squared hat above mid-grey; it ends where clipping begins. */
  private static float fall(float value) {
    float room = (float) ((Quantiles.BRIGHTEST - value) * (0.5 / (Quantiles.BRIGHTEST - 0.5)));
    return room > 0 ? room * room : 0;
  }
}
