package nightjar.compute;

import java.util.List;

/**
 * One job's use of a GPU. Its calls take effect in order, from any thread, and any but {@link
 * #release} may throw a {@link DeviceFailure}.
 */
public interface Accelerator {
  /** Floats in a device's memory. */
  interface Buffer {}

  /** A buffer that holds whatever its last user left. It is freed when the job ends, at latest. */
  Buffer take(long floats);

  /** Hands a buffer back, for the next {@link #take}. */
  void release(Buffer buffer);

  /** Copies the first {@code width} samples of rows {@code [y][channel]}, in that order. */
  void upload(float[][][] rows, int width, Buffer to);

  /** The reverse of {@link #upload}. */
  void download(Buffer from, float[][][] rows, int width);

  /** Runs a kernel of src/main/kernels. Each argument is a Buffer, an Integer or a Float. */
  void launch(String kernel, int items, List<Object> arguments);

  /** Ends the use early, because of this failure. */
  void abandon(DeviceFailure failure);
}
