package nightjar.gpu;

import static nightjar.gpu.OpenClCalls.call;

import java.util.ArrayList;
import java.util.List;
import nightjar.compute.DeviceFailure;
import org.jocl.CL;
import org.jocl.cl_event;
import org.jspecify.annotations.Nullable;

/**
 * The kernels that a queue has taken on. Only its event tells that a kernel was stopped, as by a
 * display's watchdog: a later read may well succeed, and give what the buffer held before.
 */
final class OpenClEvents {
  private final List<cl_event> pending = new ArrayList<>();
  private @Nullable DeviceFailure stopped;

  void add(cl_event event) {
    pending.add(event);
  }

  /**
   * Waits for them all. Once one has failed it always throws, since OpenCL then promises nothing of
   * the context.
   */
  void await() {
    cl_event[] events = pending.toArray(cl_event[]::new);
    pending.clear();
    try {
      if (events.length > 0) {
        call("clWaitForEvents", () -> CL.clWaitForEvents(events.length, events));
      }
    } catch (DeviceFailure e) {
      stopped = e;
    }
    for (cl_event event : events) {
      OpenClCalls.status(() -> CL.clReleaseEvent(event));
    }
    if (stopped != null) {
      throw stopped;
    }
  }
}
