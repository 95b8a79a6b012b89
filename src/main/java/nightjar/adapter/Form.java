package nightjar.adapter;

import nightjar.compute.Memory;
import nightjar.image.Hyperstack;

/**
 * How a result differs from its input.
 *
 * @param floating its samples are 32-bit floats, and packed colour becomes separate channels
 * @param onDisk it is kept in a temporary file, which only an ImagePlus can be
 */
public record Form(boolean floating, boolean onDisk) {
  /**
   * In memory if the result fits there beside the {@code working} bytes, else on disk. Refuses what
   * can be neither, such as a single frame that is too large.
   */
  public static Form fitting(Subject subject, boolean floating, long working) {
    Hyperstack input = subject.stack();
    long result = floating ? input.bytes() * Float.SIZE / input.type().bits() : input.bytes();
    long frames = (long) input.frames() * input.slices();
    if (subject instanceof Streamed) {
      Memory.require(Math.min(frames, Streamed.FRAMES_HELD) * (result / frames) + working);
      return new Form(floating, false);
    }
    boolean onDisk =
        subject instanceof ImagePlusSubject && frames > 1 && !Memory.fits(result + working);
    long held = onDisk ? Math.min(frames, DiskStack.OPEN_PLANES + 1) * (result / frames) : result;
    Memory.require(held + working);
    return new Form(floating, onDisk);
  }
}
