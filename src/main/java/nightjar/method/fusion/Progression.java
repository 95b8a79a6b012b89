package nightjar.method.fusion;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import nightjar.compute.Kernels;
import nightjar.filter.PyramidBlend;
import nightjar.filter.PyramidBlend.Layer;
import nightjar.image.Frame;
import nightjar.image.Pointwise;
import nightjar.image.Shape;
import nightjar.image.Workspace;

/**
 * Progressive fusion. The result starts as the frame, and is blended in turn with each of a list of
 * versions of that frame and of its two aligned neighbours.
 *
 * <p>Reading: this frame stands in for a neighbour that is missing. So a still, like a clip of
 * identical frames, weighs each version three times.
 */
public record Progression(Friendliness friendliness) {
  /** A frame and the one on either side of it. */
  private static final int VIEWS = 3;

  /**
   * Fuses a frame.
   *
   * @param versions each makes a version of a view, between 0 and 1
   * @param views the frame itself, then up to two neighbours aligned with it
   */
  public Frame fuse(
      Frame start, List<UnaryOperator<Frame>> versions, List<Frame> views, Workspace work) {
    // A step reads only the step before it, so two workspaces take turns and are emptied between.
    try (Workspace even = work.another();
        Workspace odd = work.another()) {
      Frame fused = start;
      for (int step = 0; step < versions.size(); step++) {
        Workspace turn = step % 2 == 0 ? even : odd;
        turn.close();
        List<Layer> layers = new ArrayList<>(List.of(friendliness.weigh(fused, 1)));
        for (int k = 0; k < views.size(); k++) {
          int times = k == 0 ? VIEWS + 1 - views.size() : 1;
          layers.add(friendliness.weigh(versions.get(step).apply(views.get(k)), times));
        }
        fused =
            clamped(
                PyramidBlend.lengthwise(
                    layers, PyramidBlend.DEPTH, step == versions.size() - 1 ? work : turn));
      }
      return fused;
    }
  }

  /** The most memory that fusing so many views holds, the views themselves aside. */
  public static long bytes(Shape shape, int views) {
    return 2 * PyramidBlend.bytes(shape, views + 1);
  }

  private static Frame clamped(Frame frame) {
    return new Pointwise(
            frame.shape().channels(),
            (in, out, n) -> {
              for (int c = 0; c < out.length; c++) {
                Kernels.math().clamp(in[0][c], 0, 1, out[c], n);
              }
            },
            frame)
        .orKernel("clamped");
  }
}
