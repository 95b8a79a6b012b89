package nightjar.gpu;

import java.nio.FloatBuffer;
import java.util.List;
import nightjar.compute.Accelerator.Buffer;
import nightjar.compute.DeviceFailure;

/**
 * What a driver offers: an open device with the kernels loaded. Any thread may call it, calls take
 * effect in order, and each may throw a {@link DeviceFailure}.
 */
interface Device extends AutoCloseable {
  Buffer allocate(int floats);

  void free(Buffer buffer);

  /** Copies a direct buffer, from its start to its limit, to the floats from {@code offset} on. */
  void upload(FloatBuffer from, Buffer to, int offset);

  /** The reverse of {@link #upload}. It waits for the kernels launched before. */
  void download(Buffer from, int offset, FloatBuffer to);

  /** Starts at least so many items. Each argument is a Buffer, an Integer or a Float. */
  void launch(String kernel, int items, List<Object> arguments);

  /** Unloads the kernels. The buffers must have been freed. */
  @Override
  void close();
}
