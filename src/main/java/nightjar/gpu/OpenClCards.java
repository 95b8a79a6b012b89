package nightjar.gpu;

import static nightjar.gpu.OpenClCalls.call;
import static nightjar.gpu.OpenClCalls.info;
import static nightjar.gpu.OpenClCalls.status;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import nightjar.compute.DeviceFailure;
import nightjar.gpu.Card.Kind;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/** Finds the devices of every OpenCL platform. */
final class OpenClCards {
  private OpenClCards() {}

  static List<Card> find() {
    return guarded(OpenClCards::list);
  }

  private static <T> T guarded(Supplier<T> call) {
    return Api.LINUX ? OpenClSignals.keptThrough(call) : call.get();
  }

  private static List<Card> list() {
    List<Card> cards = new ArrayList<>();
    DeviceFailure absence = new DeviceFailure("no OpenCL driver with a device is installed");
    for (cl_platform_id platform : platforms()) {
      try {
        for (cl_device_id device : devices(platform)) {
          cards.add(card(platform, device));
        }
      } catch (DeviceFailure e) {
        // One vendor's broken driver must not hide another's devices.
        absence = e;
      }
    }
    if (cards.isEmpty()) {
      throw absence;
    }
    return cards;
  }

  /** With no driver installed, the loader reports an error instead of an empty list. */
  private static cl_platform_id[] platforms() {
    int[] count = {0};
    int status = status(() -> CL.clGetPlatformIDs(0, null, count));
    if (status != CL.CL_PLATFORM_NOT_FOUND_KHR) {
      call("clGetPlatformIDs", () -> status);
    }
    if (count[0] == 0) {
      return new cl_platform_id[0];
    }
    cl_platform_id[] platforms = new cl_platform_id[count[0]];
    call("clGetPlatformIDs", () -> CL.clGetPlatformIDs(platforms.length, platforms, null));
    return platforms;
  }

  private static cl_device_id[] devices(cl_platform_id platform) {
    int[] count = {0};
    int status = status(() -> CL.clGetDeviceIDs(platform, CL.CL_DEVICE_TYPE_ALL, 0, null, count));
    if (status == CL.CL_DEVICE_NOT_FOUND) {
      return new cl_device_id[0];
    }
    call("clGetDeviceIDs", () -> status);
    cl_device_id[] devices = new cl_device_id[count[0]];
    call(
        "clGetDeviceIDs",
        () -> CL.clGetDeviceIDs(platform, CL.CL_DEVICE_TYPE_ALL, devices.length, devices, null));
    return devices;
  }

  private static Card card(cl_platform_id platform, cl_device_id device) {
    boolean gpu = (info(device, CL.CL_DEVICE_TYPE).getLong() & CL.CL_DEVICE_TYPE_GPU) != 0;
    String version = text(device, CL.CL_DEVICE_VERSION);
    return new Card(
        text(device, CL.CL_DEVICE_NAME) + " (OpenCL)",
        version + ", driver " + text(device, CL.CL_DRIVER_VERSION),
        gpu ? gpuKind(device) : Kind.NOT_A_GPU,
        info(device, CL.CL_DEVICE_GLOBAL_MEM_SIZE).getLong(),
        () -> {
          if (version.matches("OpenCL 1\\.[01]\\b.*")) {
            throw new DeviceFailure("its driver is older than OpenCL 1.2");
          }
          return guarded(() -> new OpenClDevice(platform, device));
        });
  }

  // OpenCL 2.0 deprecates this query and offers none in its place, so a driver may refuse it.
  @SuppressWarnings("deprecation")
  private static Kind gpuKind(cl_device_id device) {
    int[] unified = {0};
    status(
        () ->
            CL.clGetDeviceInfo(
                device,
                CL.CL_DEVICE_HOST_UNIFIED_MEMORY,
                Integer.BYTES,
                Pointer.to(unified),
                null));
    return unified[0] == 0 ? Kind.DISCRETE_GPU : Kind.INTEGRATED_GPU;
  }

  private static String text(cl_device_id device, int which) {
    return Texts.line(info(device, which).array());
  }
}
