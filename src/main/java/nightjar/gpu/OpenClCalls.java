package nightjar.gpu;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Function;
import java.util.function.IntSupplier;
import nightjar.compute.DeviceFailure;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.cl_device_id;

/** Turns what an OpenCL driver answers into a value or a {@link DeviceFailure}. */
final class OpenClCalls {
  private OpenClCalls() {}

  /** Makes a call, and throws unless it succeeds. Drivers claim memory at a buffer's first use. */
  static void call(String name, IntSupplier call) {
    int status = status(call);
    switch (status) {
      case CL.CL_SUCCESS -> {}
      case CL.CL_MEM_OBJECT_ALLOCATION_FAILURE,
          CL.CL_OUT_OF_HOST_MEMORY,
          CL.CL_INVALID_BUFFER_SIZE ->
          throw DeviceFailure.outOfMemory();
      default -> throw new DeviceFailure(name + " gave " + CL.stringFor_errorCode(status));
    }
  }

  /** A call's status, even if another plugin has set JOCL to throw it instead. */
  static int status(IntSupplier call) {
    try {
      return call.getAsInt();
    } catch (CLException e) {
      return e.getStatus() == CL.CL_SUCCESS ? CL.CL_JOCL_INTERNAL_ERROR : e.getStatus();
    }
  }

  static <T> T created(String name, Function<int[], T> maker) {
    int[] status = {0};
    try {
      T made = maker.apply(status);
      checkCreation(name, status[0]);
      return made;
    } catch (CLException e) {
      checkCreation(name, e.getStatus());
      throw new DeviceFailure(name + " failed", e);
    }
  }

  /** From a queue's calls, "out of resources" may also mean that a kernel has failed. */
  private static void checkCreation(String name, int status) {
    if (status == CL.CL_OUT_OF_RESOURCES) {
      throw DeviceFailure.outOfMemory();
    }
    call(name, () -> status);
  }

  static ByteBuffer info(cl_device_id device, int which) {
    long[] size = {0};
    call("clGetDeviceInfo", () -> CL.clGetDeviceInfo(device, which, 0, null, size));
    byte[] value = new byte[(int) size[0]];
    call(
        "clGetDeviceInfo",
        () -> CL.clGetDeviceInfo(device, which, value.length, Pointer.to(value), null));
    return ByteBuffer.wrap(value).order(ByteOrder.nativeOrder());
  }
}
