package nightjar.method.denoise;

import nightjar.image.Frame;
import nightjar.image.Workspace;

/** A way to denoise a frame of a clip, with the estimate of noise that belongs to it. */
interface Filter {
  /** The noise of frame {@code t}. */
  NoiseModel estimate(Clip clip, int t, Workspace work);

  /** Frame {@code t} without that noise, in opponent colours, good until {@code work} closes. */
  Frame apply(Clip clip, int t, NoiseModel noise, Workspace work);

  /** What it does, for a methods section. */
  String description();

  /** Whether {@link #apply} may be given a workspace on a device. */
  default boolean accelerated() {
    return false;
  }

  /** Whether {@link #estimate} follows the motion, which must then be kept from that far ahead. */
  default boolean estimatesAlongMotion() {
    return false;
  }

  /** Frames' worth of memory that filtering a frame of a series takes, besides the clip's. */
  default int workingFrames() {
    return 5;
  }
}
