package nightjar.io.video;

import java.lang.reflect.Array;
import java.util.List;

/**
 * How stored frames are turned and mirrored for showing.
 *
 * @param matrix the nine entries of the file's display matrix; none for a video that is upright
 */
record Orientation(List<Integer> matrix) {
  static final Orientation UPRIGHT = new Orientation(List.of());

  /** Both arrays stay in cache while a square of this side is turned. */
  private static final int TILE = 32;

  /** Whether rows become columns. Any angle counts as the nearest quarter turn. */
  boolean isSideways() {
    return !matrix.isEmpty() && Math.abs((long) matrix.get(1)) > Math.abs((long) matrix.get(0));
  }

  /** A stored plane of this size, as it is shown. */
  Object shown(Object plane, int width, int height) {
    boolean sideways = isSideways();
    return turned(
        plane, sideways ? height : width, sideways ? width : height, against(0), against(1));
  }

  /** The inverse: a plane as it is stored at this size. */
  Object stored(Object plane, int width, int height) {
    boolean sideways = isSideways();
    return turned(plane, width, height, against(sideways ? 1 : 0), against(sideways ? 0 : 1));
  }

  /** Whether the shown x (0) or y (1) runs against the stored axis that it comes from. */
  private boolean against(int axis) {
    int from = isSideways() ? 1 - axis : axis;
    return !matrix.isEmpty() && matrix.get(3 * from + axis) < 0;
  }

  private Object turned(Object plane, int width, int height, boolean backX, boolean backY) {
    if (!isSideways() && !backX && !backY) {
      return plane;
    }
    int stepX = isSideways() ? height : 1;
    int stepY = isSideways() ? 1 : width;
    int origin = (backX ? (width - 1) * stepX : 0) + (backY ? (height - 1) * stepY : 0);
    return gathered(plane, width, height, origin, backX ? -stepX : stepX, backY ? -stepY : stepY);
  }

  private static Object gathered(Object plane, int width, int height, int origin, int dx, int dy) {
    Object result = Array.newInstance(plane.getClass().getComponentType(), width * height);
    for (int left = 0; left < width; left += TILE) {
      int count = Math.min(TILE, width - left);
      for (int y = 0; y < height; y++) {
        copy(plane, origin + y * dy + left * dx, dx, result, y * width + left, count);
      }
    }
    return result;
  }

  private static void copy(Object from, int start, int step, Object to, int at, int count) {
    if (from instanceof int[] in && to instanceof int[] out) {
      for (int i = 0; i < count; i++) {
        out[at + i] = in[start + i * step];
      }
    } else if (from instanceof short[] in && to instanceof short[] out) {
      for (int i = 0; i < count; i++) {
        out[at + i] = in[start + i * step];
      }
    } else if (from instanceof byte[] in && to instanceof byte[] out) {
      for (int i = 0; i < count; i++) {
        out[at + i] = in[start + i * step];
      }
    }
  }
}
