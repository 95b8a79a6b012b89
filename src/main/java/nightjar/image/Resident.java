package nightjar.image;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import nightjar.compute.Accelerator.Buffer;

/**
 * A series' frames that stay on the device from one call of {@link Workspace#onDevice} to the next,
 * so that each goes up once however many others read it. With no device it does nothing.
 */
public final class Resident {
  private final Map<Integer, Buffer> buffers = new HashMap<>();

  /** Returns {@code frame}, which is the series' frame {@code t} and must never change. */
  public Planes hold(int t, Planes frame, Workspace work) {
    work.offload()
        .ifPresent(
            offload ->
                offload.borrow(frame, buffers.computeIfAbsent(t, u -> offload.upload(frame))));
    return frame;
  }

  /** Lets go of the frames that are not wanted, once the call that {@code work} belongs to ends. */
  public void retain(IntPredicate wanted, Workspace work) {
    for (int t : List.copyOf(buffers.keySet())) {
      if (!wanted.test(t)) {
        Buffer buffer = buffers.remove(t);
        work.offload().ifPresent(offload -> offload.releaseAtTheEnd(buffer));
      }
    }
  }
}
