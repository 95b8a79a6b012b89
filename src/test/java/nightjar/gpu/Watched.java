package nightjar.gpu;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import nightjar.compute.Accelerator.Buffer;
import nightjar.compute.DeviceFailure;

/** A real device whose calls are listed, and one of which can be made to fail. */
final class Watched implements Device {
  private final Device device;
  private final List<String> calls = new ArrayList<>();
  private final List<Integer> uploads = new ArrayList<>();
  private int failing = -1;
  private int buffers;

  Watched(Device device) {
    this.device = device;
  }

  /** Forgets the calls so far. Of those to come, the one with this index runs out of memory. */
  synchronized void restart(int failingCall) {
    calls.clear();
    uploads.clear();
    failing = failingCall;
  }

  /** Each call but {@code free}: a kernel's name, or allocate, upload or download. */
  synchronized List<String> calls() {
    return List.copyOf(calls);
  }

  synchronized long count(String call) {
    return calls.stream().filter(call::equals).count();
  }

  /** How many floats each upload had. */
  synchronized List<Integer> uploads() {
    return List.copyOf(uploads);
  }

  synchronized int buffers() {
    return buffers;
  }

  @Override
  public synchronized Buffer allocate(int floats) {
    note("allocate");
    buffers++;
    return device.allocate(floats);
  }

  @Override
  public synchronized void free(Buffer buffer) {
    buffers--;
    device.free(buffer);
  }

  @Override
  public synchronized void upload(FloatBuffer from, Buffer to, int offset) {
    note("upload");
    uploads.add(from.limit());
    device.upload(from, to, offset);
  }

  @Override
  public void download(Buffer from, int offset, FloatBuffer to) {
    note("download");
    device.download(from, offset, to);
  }

  @Override
  public void launch(String kernel, int items, List<Object> arguments) {
    note(kernel);
    device.launch(kernel, items, arguments);
  }

  /** The real device is shared by the tests. */
  @Override
  public void close() {}

  private synchronized void note(String call) {
    calls.add(call);
    if (calls.size() - 1 == failing) {
      throw DeviceFailure.outOfMemory();
    }
  }
}
