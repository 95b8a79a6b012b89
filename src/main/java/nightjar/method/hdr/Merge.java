package nightjar.method.hdr;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import nightjar.compute.Kernels;
import nightjar.compute.Rows;
import nightjar.filter.FiveTap;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Pointwise;
import nightjar.image.Stage;

/**
 * The logarithm of a frame's radiance: the mean of what it and its aligned neighbours measured,
 * weighted by the square of Debevec and Malik's hat, which falls from mid-grey to black and white.
 *
 * <p>Reading: a neighbour counts only where its flow is trusted and it is in {@link Agreement} with
 * the frame, so what moves keeps one exposure and leaves no ghost. One pixel near black or white
 * says little, so the agreement of those around it counts too.
 */
final class Merge extends Stage {
  /** The longest exposure's weight at black, so that black has one radiance in every frame. */
  private static final float AT_BLACK = 4e-4f;

  /** The weight of the frame's own light, or the brightest, where nothing else has any. */
  private static final float LAST_RESORT = 1e-7f;

  /**
   * The share of a neighbour that is not trusted. It tells only where the frame itself is black.
   */
  private static final float DOUBTED = 0.01f;

  /** The mean agreement around a pixel at which a neighbour starts to count, and counts fully. */
  private static final float FEW = 0.55f;

  private static final float MOST = 0.85f;

  private final List<View> views;
  private final List<Sensor> sensors;
  private final double longest;
  private final Frame agreement;
  private final Frame around;

  /**
   * A frame aligned with the one in hand.
   *
   * @param trust one channel; that of the frame itself is not read
   * @param level the logarithm of its exposure over the shortest
   */
  record View(Frame picture, Frame trust, double level) {}

  private Merge(
      List<View> views, List<Sensor> sensors, double longest, Frame agreement, Frame around) {
    super(
        views.get(0).picture.shape(),
        Stream.concat(
                views.stream().flatMap(view -> Stream.of(view.picture, view.trust)),
                Stream.of(agreement, around))
            .map(Frame::here)
            .toArray(Input[]::new));
    this.views = views;
    this.sensors = sensors;
    this.longest = longest;
    this.agreement = agreement;
    this.around = around;
  }

  /** The first view is the frame itself; {@code longest} is the cycle's highest level. */
  static Frame of(List<View> views, List<Sensor> sensors, double longest) {
    List<View> roots =
        views.stream()
            .map(
                view ->
                    new View(
                        new Pointwise(sensors.size(), Merge::roots, view.picture),
                        view.trust,
                        view.level))
            .toList();
    Frame agreement = new Agreement(roots, sensors);
    return new Merge(roots, sensors, longest, agreement, FiveTap.box(agreement));
  }

  private static void roots(float[][][] in, float[][] out, int n) {
    for (int c = 0; c < out.length; c++) {
      float[] root = out[c];
      Kernels.math().clamp(in[0][c], 0, 1, root, n);
      for (int i = 0; i < n; i++) {
        root[i] = (float) Math.sqrt(root[i]);
      }
    }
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
    private final float[][][] roots = new float[views.size()][][];

    private final float[] total;
    private final float[] weight;
    private final float[] light;
    private final float[][] shares;

    /** Each exposure counts once, however many views have it: then all frames weigh alike. */
    private final float[] parts = new float[views.size()];

    Merger(Band band) {
      this.band = band;
      total = band.row();
      weight = band.row();
      light = band.row();
      shares = band.rows(views.size());
      for (int k = 0; k < parts.length; k++) {
        double level = views.get(k).level;
        parts[k] = 1f / views.stream().filter(view -> view.level == level).count();
      }
    }

    @Override
    public void make(int y, float[][] out) {
      Arrays.setAll(roots, k -> band.window(views.get(k).picture).at(y));
      float[][] judged = band.window(agreement).at(y);
      Arrays.fill(shares[0], 1);
      for (int k = 1; k < roots.length; k++) {
        Kernels.math().clamp(band.window(views.get(k).trust).at(y)[0], DOUBTED, 1, shares[k], n);
        limit(shares[k], judged[k - 1], band.window(around).at(y)[k - 1]);
      }
      for (int c = 0; c < out.length; c++) {
        Rows.affine(judged[roots.length - 1 + c], LAST_RESORT, 0, out[c], n);
        Arrays.fill(total, LAST_RESORT);
        for (int k = 0; k < roots.length; k++) {
          add(k, c, out[c]);
        }
        Rows.divide(out[c], total, out[c], n);
      }
    }

    private void limit(float[] share, float[] here, float[] nearby) {
      for (int i = 0; i < n; i++) {
        float common = Math.max(0, (nearby[i] - FEW) * (1 / (MOST - FEW)));
        share[i] = Math.min(share[i], Math.min(here[i], common * common));
      }
    }

    private void add(int k, int c, float[] sum) {
      float[] root = roots[k][c];
      sensors.get(c).weight().apply(root, 0, weight, n);
      sensors.get(c).light().apply(root, 0, light, n);
      if (views.get(k).level == longest) {
        favourBlack(root);
      }
      accumulate(parts[k], shares[k], (float) views.get(k).level, sum);
    }

    /** Adds {@link #AT_BLACK} to the weight of roots below a half, with no branch. */
    private void favourBlack(float[] root) {
      for (int i = 0; i < n; i++) {
        weight[i] += Math.min(AT_BLACK, Math.max(0, 0.5f - root[i]));
      }
    }

    private void accumulate(float part, float[] share, float level, float[] sum) {
      for (int i = 0; i < n; i++) {
        float counted = part * share[i] * weight[i];
        sum[i] += counted * (light[i] - level);
        total[i] += counted;
      }
    }
  }
}
