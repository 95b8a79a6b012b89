package nightjar.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import nightjar.compute.Rows;
import nightjar.image.Frame;
import nightjar.image.Kernel;
import nightjar.image.Pointwise;
import nightjar.image.Shape;
import nightjar.image.Workspace;

/**
 * Exposure fusion over Laplacian pyramids. Weights are normalised at full size and then reduced;
 * each level is Σ weight × (image - expand(reduce(image))), and the top is Σ weight × image.
 *
 * <p>Since the weights sum to one, the blend is the last image plus the blend of the others'
 * differences from it. That takes one pyramid fewer, and no layer is ever stored at full size.
 */
public final class PyramidBlend {
  /** The number of reductions in the papers. */
  public static final int DEPTH = 4;

  private static final int LEAST_SIDE = 4;
  private static final int LEAST_STRIP = 32;

  private PyramidBlend() {}

  /** An image and its positive weight, of one channel. */
  public record Layer(Frame image, Frame weight) {}

  /** The blend, after at most {@code depth} reductions. */
  public static Frame of(List<Layer> layers, int depth, Workspace work) {
    return of(layers, depth, last -> last, work);
  }

  /**
   * The blend plus whatever {@code addition} adds to the frame that it is given. Adding it here,
   * not afterwards, saves storing it or computing it twice.
   */
  public static Frame of(
      List<Layer> layers, int depth, UnaryOperator<Frame> addition, Workspace work) {
    Frame base = addition.apply(layers.get(layers.size() - 1).image());
    int reductions = reductions(base.shape(), depth, Integer.MAX_VALUE);
    return layers.size() == 1 ? base : blend(differences(layers), base, reductions, work);
  }

  /**
   * The blend, in which a long strip goes on being reduced when its short side is used up. Weights
   * that are too little smoothed along it ripple, and a progression feeds on that.
   */
  public static Frame lengthwise(List<Layer> layers, int depth, Workspace work) {
    Frame base = layers.get(layers.size() - 1).image();
    int reductions = reductions(base.shape(), depth, LEAST_STRIP);
    return layers.size() == 1 ? base : blend(differences(layers), base, reductions, work);
  }

  /** The most memory that a blend of {@code count} layers holds. */
  public static long bytes(Shape shape, int count) {
    // All the coarser levels together are a third of the finest.
    int coarseChannels = (count - 1) * (shape.channels() + 1) + 2 * shape.channels();
    return shape.bytes() + shape.withChannels(coarseChannels).bytes() / 3;
  }

  private static Frame blend(Frame layers, Frame base, int depth, Workspace work) {
    Shape shape = base.shape();
    if (depth == 0) {
      return new Pointwise(shape.channels(), PyramidBlend::weightedSum, layers, base)
          .orKernel("blend_top");
    }
    BlendLevel level = BlendLevel.of(layers, base, work);
    Frame above = blend(level.reduced(), new Zero(shape.halved()), depth - 1, work);
    return new Expanded(level.blended(), work.store(above));
  }

  private static int reductions(Shape shape, int depth, int leastStrip) {
    boolean top =
        Math.min(shape.width(), shape.height()) < LEAST_SIDE
            && Math.max(shape.width(), shape.height()) < leastStrip;
    return depth == 0 || top ? 0 : 1 + reductions(shape.halved(), depth - 1, leastStrip);
  }

  /** Each image but the last, minus the last; then the normalised weight of each of those. */
  private static Frame differences(List<Layer> layers) {
    int last = layers.size() - 1;
    int channels = layers.get(0).image().shape().channels();
    Frame[] inputs =
        Stream.concat(layers.stream().map(Layer::image), layers.stream().map(Layer::weight))
            .toArray(Frame[]::new);
    return new Pointwise(
            last * (channels + 1),
            (in, out, n) -> {
              // The total borrows the last weight's row, which is written last.
              float[] total = out[out.length - 1];
              for (int k = 1; k <= last; k++) {
                Rows.add(k == 1 ? in[last + 1][0] : total, in[last + 1 + k][0], total, n);
              }
              for (int k = 0; k < last; k++) {
                Rows.divide(in[last + 1 + k][0], total, out[last * channels + k], n);
                for (int c = 0; c < channels; c++) {
                  Rows.subtract(in[k][c], in[last][c], out[k * channels + c], n);
                }
              }
            },
            inputs)
        .orKernels(differenceKernels(layers));
  }

  /** A kernel takes a fixed number of frames, so each layer has a call of its own. */
  private static List<Kernel> differenceKernels(List<Layer> layers) {
    int count = layers.size() - 1;
    Layer last = layers.get(count);
    List<Kernel> kernels = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      Layer layer = layers.get(k);
      kernels.add(
          Kernel.of("layer_difference", layer.image(), last.image(), layer.weight()).with(k));
    }
    kernels.add(Kernel.of("layer_shares", last.weight()).with(count));
    return kernels;
  }

  private static void weightedSum(float[][][] in, float[][] out, int n) {
    float[][] layers = in[0];
    int images = layers.length / (out.length + 1);
    for (int c = 0; c < out.length; c++) {
      for (int k = 0; k < images; k++) {
        float[] weight = layers[images * out.length + k];
        Rows.addProduct(k == 0 ? in[1][c] : out[c], weight, layers[k * out.length + c], out[c], n);
      }
    }
  }
}
