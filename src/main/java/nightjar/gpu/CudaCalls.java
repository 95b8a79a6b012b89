package nightjar.gpu;

import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import jcuda.CudaException;
import jcuda.driver.CUresult;
import nightjar.compute.DeviceFailure;

/** Turns what the NVIDIA driver answers into a {@link DeviceFailure}. */
final class CudaCalls {
  private CudaCalls() {}

  /** Makes a driver call, and throws unless it succeeds. */
  static void call(String name, IntSupplier call) {
    int status = status(call);
    if (status == CUresult.CUDA_ERROR_OUT_OF_MEMORY) {
      throw DeviceFailure.outOfMemory();
    }
    if (status != CUresult.CUDA_SUCCESS) {
      throw new DeviceFailure(name + " gave " + CUresult.stringFor(status));
    }
  }

  /** A call's status, even if another plugin has set JCuda to throw its name instead. */
  static int status(IntSupplier call) {
    try {
      return call.getAsInt();
    } catch (CudaException e) {
      return IntStream.range(1, CUresult.CUDA_ERROR_UNKNOWN)
          .filter(status -> CUresult.stringFor(status).equals(e.getMessage()))
          .findFirst()
          .orElse(CUresult.CUDA_ERROR_UNKNOWN);
    }
  }
}
