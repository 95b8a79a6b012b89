package nightjar.motion;

import java.util.List;
import nightjar.compute.Kernels;
import nightjar.compute.Rows;
import nightjar.image.Band;
import nightjar.image.Frame;
import nightjar.image.Kernel;
import nightjar.image.Planes;
import nightjar.image.Shape;
import nightjar.image.Stage;
import nightjar.image.Window;

/**
 * Where every pixel of one frame lies in another, and how far that can be trusted. It is immutable,
 * and held at reduced size: its frames are lazy, and enlarge it row by row.
 */
public final class Flow {
  private final Shape shape;
  private final Field field;
  private final Lazy trust;
  private final int halvings;
  private final Frame displacement;

  Flow(Shape shape, Field field, Lazy trust) {
    this.shape = shape;
    this.field = field;
    this.trust = trust;
    halvings = Pyramid.halvings(shape);
    displacement = new Enlarged(shape, halvings, 1 << halvings, field.across(), field.down());
  }

  /** Two channels: how many pixels to the right, and down, each pixel lies in the other frame. */
  public Frame displacement() {
    return displacement;
  }

  /**
   * One channel: 1 where the other frame shows the same thing but for noise, falling to 0 where it
   * is hidden there, has left the frame or has changed. It is judged on luma at half size, so a
   * change in one or two pixels that is hardly above the noise goes unseen.
   */
  public Frame trust() {
    return new Inside(new Enlarged(shape, halvings, 1, trust.get()));
  }

  /** The other frame, or any of its size, aligned with this one by cubic interpolation. */
  public Frame warp(Planes other) {
    return warp(other, Interpolation.CUBIC);
  }

  /** The other frame aligned with this one. */
  public Frame warp(Planes other, Interpolation interpolation) {
    return new Warped(other, interpolation);
  }

  /** This flow followed by one from the frame where it ends, trusted where both are. */
  public Flow then(Flow next) {
    Lazy both = new Lazy(() -> field.pull(next.trust.get()).scaleBy(trust.get()));
    return new Flow(shape, field.then(next.field), both);
  }

  /** A frame read at the places that the flow points to. */
  private final class Warped extends Stage {
    private final Planes other;
    private final Interpolation interpolation;

    Warped(Planes other, Interpolation interpolation) {
      super(other.shape(), displacement.here());
      this.other = other;
      this.interpolation = interpolation;
    }

    @Override
    protected List<Kernel> kernels() {
      return interpolation == Interpolation.CUBIC
          ? List.of(Kernel.of("warped", other, displacement).with(CubicReader.A))
          : List.of();
    }

    @Override
    protected RowMaker start(Band band) {
      Window moves = band.window(displacement);
      float[] columns = columns(band);
      float[] xs = band.row();
      float[] ys = band.row();
      Interpolation.Reader reader = interpolation.reader(other, band.buffers());
      int n = shape.width();
      return (y, out) -> {
        Rows.add(moves.at(y)[0], columns, xs, n);
        Rows.affine(moves.at(y)[1], 1, y, ys, n);
        Kernels.math().clamp(xs, 0, n - 1, xs, n);
        Kernels.math().clamp(ys, 0, shape.height() - 1, ys, n);
        reader.read(xs, ys, out);
      };
    }
  }

  /** Trust, taken away over the first pixel beyond the other frame's edge. */
  private final class Inside extends Stage {
    private final Frame judged;

    Inside(Frame judged) {
      super(judged.shape(), judged.here(), displacement.here());
      this.judged = judged;
    }

    @Override
    protected RowMaker start(Band band) {
      Window moves = band.window(displacement);
      Window trusts = band.window(judged);
      float[] columns = columns(band);
      float[] places = band.row();
      int n = shape.width();
      return (y, out) -> {
        Rows.add(moves.at(y)[0], columns, places, n);
        fade(trusts.at(y)[0], places, n, out[0], n);
        Rows.affine(moves.at(y)[1], 1, y, places, n);
        fade(out[0], places, shape.height(), out[0], n);
      };
    }
  }

  private static void fade(float[] trust, float[] places, int size, float[] out, int n) {
    float middle = (size - 1) / 2f;
    float reach = middle + 1;
    for (int i = 0; i < n; i++) {
      out[i] = Math.min(trust[i], Math.max(0, reach - Math.abs(places[i] - middle)));
    }
  }

  private float[] columns(Band band) {
    float[] columns = band.row();
    for (int x = 0; x < shape.width(); x++) {
      columns[x] = x;
    }
    return columns;
  }
}
