package nightjar.method.auto;

import java.util.List;
import nightjar.compute.Rows;
import nightjar.filter.Guided;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Kernel;
import nightjar.image.Pointwise;
import nightjar.image.Stage;
import nightjar.image.Window;
import nightjar.image.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * The gain that opens the shadows of an exposed frame. It falls to 1 towards white, so lights and
 * skies keep their tone. It follows an edge-aware base more than the pixel, and raises what stands
 * out from that base: so texture keeps the contrast that a curve alone would flatten, and a strong
 * edge, which is part of the base, gets no halo.
 */
final class Shadows extends Stage {
  /** The most that is added to any tone, were it not for the fall towards white. */
  private static final float LIFT = 0.5f;

  /** The base's share in the lightness that decides the gain. */
  private static final float BASE = 0.7f;

  private static final float CONTRAST = 2;

  /** The base is smooth over this part of the picture's longer side. */
  private static final double RADIUS = 1 / 160.0;

  /** The variance, of the lightness's square root, above which a change is an edge. */
  private static final double EDGE = 0.002;

  /** Keeps the contrast of noise finite near black. */
  private static final float DIM = 0.05f;

  private final Frame exposure;
  private final @Nullable Frame lines;
  private final float more;

  private Shadows(Frame exposure, @Nullable Frame lines, double gain) {
    super(
        exposure.shape().withChannels(1),
        exposure.here(),
        (lines == null ? exposure : lines).here());
    this.exposure = exposure;
    this.lines = lines;
    more = (float) gain - 1;
  }

  /** A gain of up to {@code gain} that depends on the pixel alone. */
  static Frame global(Exposure frame, double gain) {
    return new Shadows(frame, null, gain);
  }

  /** The same with a base, which is fitted on the frame's overview. */
  static Frame local(Exposure frame, Exposure overview, double gain, Workspace work) {
    Frame roots =
        work.store(
            new Pointwise(1, (in, out, n) -> root(in[0][Exposure.EXPOSED], out[0], n), overview)
                .orKernel("auto_root"));
    int side = Math.max(roots.shape().width(), roots.shape().height());
    Frame lines = Guided.lines(roots, (int) Math.max(2, Math.round(RADIUS * side)), EDGE);
    return new Shadows(frame, Overview.enlarged(lines, frame.shape(), work), gain);
  }

  @Override
  protected List<Kernel> kernels() {
    return List.of(
        lines == null
            ? Kernel.of("auto_shadows", exposure).with(more, LIFT)
            : Kernel.of("auto_local_shadows", exposure, lines)
                .with(more, LIFT, BASE, contrast(), DIM));
  }

  @Override
  protected RowMaker start(Band band) {
    Window exposed = band.window(exposure);
    Window fitted = lines == null ? null : band.window(lines);
    float[] root = band.row();
    float[] detail = band.row();
    float[] base = band.row();
    int n = shape().width();
    return (y, out) -> {
      float[] lightness = exposed.at(y)[Exposure.EXPOSED];
      if (fitted == null) {
        open(lightness, lightness, out[0], n);
      } else {
        root(lightness, root, n);
        Rows.addProduct(fitted.at(y)[1], fitted.at(y)[0], root, detail, n);
        Rows.subtract(root, detail, detail, n);
        Rows.mix(root, 1, detail, -BASE, base, n);
        Rows.multiply(base, base, base, n);
        open(lightness, base, out[0], n);
        raise(lightness, root, detail, out[0], n);
      }
    };
  }

  private void open(float[] lightness, float[] base, float[] gain, int n) {
    float most = more;
    float fall = more / LIFT;
    for (int i = 0; i < n; i++) {
      gain[i] = 1 + most * (1 - lightness[i]) * (1 - base[i]) / (1 + fall * base[i]);
    }
  }

  private void raise(float[] lightness, float[] root, float[] detail, float[] gain, int n) {
    float amount = contrast();
    for (int i = 0; i < n; i++) {
      detail[i] = amount * detail[i] * (1 - lightness[i]) / (root[i] + DIM);
    }
    // Like e^detail, this stays above 0, so that no pixel turns into a hole.
    for (int i = 0; i < n; i++) {
      gain[i] *= detail[i] + (float) Math.sqrt(1 + detail[i] * detail[i]);
    }
  }

  private float contrast() {
    return CONTRAST * Math.min(1, more / 2);
  }

  private static void root(float[] values, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = (float) Math.sqrt(values[i]);
    }
  }
}
